//! Neighbouring imports that start alike become one: `use std::io; use std::mem;` is `use std::{io, mem};`.

use crate::relocate::Placed;
use crate::syntax::{Kind, Token};
use std::ops::Range;

/// Joined imports stop at about so many bytes, which keeps their line readable.
const LONGEST: usize = 120;

/// What an import names: a path, which may end in a list, a glob or a new name.
type Tree<'a> = &'a [Placed];

pub fn joined(tokens: &[Placed]) -> Vec<Placed> {
    let (mut out, mut at) = (Vec::with_capacity(tokens.len()), 0);
    while at < tokens.len() {
        let imports = run_at(tokens, at);
        if let [first, .., last] = &imports[..] {
            out.extend_from_slice(&tokens[at..first.start]);
            write_alike(&mut out, &imports.iter().map(|tree| &tokens[tree.clone()]).collect::<Vec<Tree>>());
            at = last.end;
        } else {
            let end = if opens_macro_text(tokens, at) { group_end(tokens, at) } else { at + 1 };
            out.extend_from_slice(&tokens[at..end]);
            at = end;
        }
    }
    out
}

/// The trees of the imports from `at` on that have one visibility and start alike.
fn run_at(tokens: &[Placed], at: usize) -> Vec<Range<usize>> {
    let text = |at: usize| tokens.get(at).map_or("", |placed| placed.token.text.as_str());
    let (mut run, mut next, mut bytes) = (Vec::<Range<usize>>::new(), at, 0);
    let keyword = match (text(at), text(at + 1)) {
        ("pub", "(") => group_end(tokens, at + 1),
        ("pub", _) => at + 1,
        _ => at,
    };
    // An attribute before it would belong to the first import alone.
    if text(keyword) != "use" || !matches!(text(at.wrapping_sub(1)), "" | ";" | "{" | "}") {
        return run;
    }
    while (at..=keyword).all(|i| text(i) == text(next + i - at)) {
        // A respelled token may hold more than the end of its import.
        let Some(end) = (next..tokens.len()).find(|&i| text(i).contains(';')).filter(|&i| text(i) == ";") else {
            break;
        };
        let tree = next + keyword + 1 - at..end;
        bytes += tokens[tree.clone()].iter().skip(2).map(|it| it.token.text.len() + it.token.gap.len()).sum::<usize>();
        if bytes > LONGEST || !start_alike(&tokens[run.first().unwrap_or(&tree).clone()], &tokens[tree.clone()]) {
            break;
        }
        run.push(tree);
        next = end + 1;
    }
    run
}

/// Whether both go on from one segment, with what may stand in a list.
fn start_alike(a: Tree, b: Tree) -> bool {
    let start = |tree: Tree| match tree {
        [first, colons, next, ..] if first.token.kind == Kind::Word && colons.token.text == "::" => {
            (!matches!(next.token.text.as_str(), "self" | "super")).then(|| first.token.text.clone())
        }
        _ => None,
    };
    start(a).is_some() && start(a) == start(b)
}

/// Writes `trees` that start alike as one.
fn write_alike(out: &mut Vec<Placed>, trees: &[Tree]) {
    if let [only] = trees {
        return out.extend_from_slice(only);
    }
    let beside = &trees[0][0];
    out.extend_from_slice(&trees[0][..2]);
    let members: Vec<Tree> = trees.iter().flat_map(|tree| members(&tree[2..])).collect();
    if members.len() > 1 && members.iter().all(|member| start_alike(members[0], member)) {
        return write_alike(out, &members);
    }
    out.push(made_up(Kind::Open, "{", beside));
    for (i, alike) in members.chunk_by(|a, b| start_alike(a, b)).enumerate() {
        out.extend((i > 0).then(|| made_up(Kind::Punct, ",", beside)));
        let start = out.len();
        write_alike(out, alike);
        out[start].token.gap = if i > 0 { " " } else { "" }.into();
    }
    out.push(made_up(Kind::Close, "}", beside));
}

/// The trees of a list, or else the tree itself.
fn members(tree: Tree<'_>) -> Vec<Tree<'_>> {
    if tree[0].token.kind != Kind::Open {
        return vec![tree];
    }
    let mut depth = 0;
    let separates = |placed: &Placed| {
        depth += depth_step(placed);
        depth == 0 && placed.token.text == ","
    };
    tree[1..tree.len() - 1].split(separates).filter(|member| !member.is_empty()).collect()
}

fn depth_step(placed: &Placed) -> i32 {
    i32::from(placed.token.kind == Kind::Open) - i32::from(placed.token.kind == Kind::Close)
}

/// Whether this delimiter may open a macro's arguments or rules, or an attribute: text that a macro reads as it stands.
fn opens_macro_text(tokens: &[Placed], at: usize) -> bool {
    let is_mark = |placed: &Placed| matches!(placed.token.text.as_str(), "!" | "#");
    tokens[at].token.kind == Kind::Open && tokens[at.saturating_sub(2)..at].iter().any(is_mark)
}

fn group_end(tokens: &[Placed], open: usize) -> usize {
    let mut depth = 0;
    let closes = |placed: &Placed| {
        depth += depth_step(placed);
        depth == 0
    };
    tokens[open..].iter().position(closes).map_or(tokens.len(), |last| open + last + 1)
}

fn made_up(kind: Kind, text: &str, beside: &Placed) -> Placed {
    Placed { token: Token::new(kind, text, "", beside.token.origin), owner: beside.owner, at: None, is_quoted: false }
}
