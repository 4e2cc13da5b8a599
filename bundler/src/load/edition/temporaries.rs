//! Before 2024 the temporaries of a block's last expression outlive the block's variables. rustc finds those for which
//! it matters, but suggests nothing. Each is given a slot that is declared before the variables, and so outlives them.

use super::lints::Edit;
use crate::diagnostic::Origin;
use crate::syntax::lex::lex;
use crate::syntax::{Kind, Row};
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticSpan};

/// The edits to `text`, the file that a `tail_expr_drop_order` warning points into. None if a temporary is not plainly
/// borrowed, since nothing can be moved out of a slot.
pub fn into_slots(warning: &Diagnostic, text: &str) -> Option<Vec<Edit>> {
    let labelled = |part: &'static str| {
        warning.spans.iter().filter(move |span| span.label.as_ref().is_some_and(|it| it.contains(part)))
    };
    let code = text.trim_start_matches('\u{feff}');
    let (tokens, _) = lex(code, Origin { offset: (text.len() - code.len()) as u32, ..Origin::default() }).ok()?;
    let position = |byte: u32| tokens.partition_point(|token| token.origin.offset < byte);
    let close = position(labelled("now the temporary value is dropped here").next()?.byte_start);
    let open = (0..close).rfind(|&at| tokens.text(at) == "{" && tokens.after(at) == close + 1)?;
    let mut temporaries: Vec<&DiagnosticSpan> = labelled("stored in a temporary").collect();
    temporaries.sort_by_key(|span| span.byte_end);
    let insert = |byte: u32, text: String| Edit { bytes: byte as usize..byte as usize, text };
    let mut edits = Vec::new();
    for span in temporaries {
        let (first, next, slot) =
            (position(span.byte_start), position(span.byte_end), format!("temporary{}", span.byte_end));
        let is_receiver =
            tokens.text(next) == "." && tokens.is(next + 1, Kind::Word) && matches!(tokens.text(next + 2), "(" | "::");
        let is_borrowed = is_receiver || matches!(tokens.before(first, 1), "&" | "mut") && tokens.text(next) != ".";
        if !is_borrowed || span.expansion.is_some() || !tokens.inside(open).contains(&first) {
            return None;
        }
        edits.push(insert(tokens[open].origin.offset + 1, format!(" let mut {slot} = ::std::option::Option::None;")));
        edits.extend([insert(span.byte_start, format!("(*{slot}.insert(")), insert(span.byte_end, "))".into())]);
    }
    // Of two temporaries that start together, the outer opens first.
    edits.sort_by_key(|edit| {
        (edit.bytes.start, edit.text.starts_with("(*").then(|| std::cmp::Reverse(edit.text.clone())))
    });
    (!edits.is_empty()).then_some(edits)
}
