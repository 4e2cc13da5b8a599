//! Code of edition 2024, respelled to mean the same before it. rustc has no lints for this direction, so the rewriting
//! goes by syntax alone, and leaves macros to `conditions`.

use crate::diagnostic::Origin;
use crate::syntax::lex;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

/// Leaves alone a text that does not parse as a file.
pub fn backport(text: String) -> String {
    let mut text = text.strip_prefix('\u{feff}').unwrap_or(&text).to_owned();
    let is_parsable = lex::lex(&text, Origin::default()).is_ok_and(|(tokens, _)| lex::is_parsable(&tokens));
    let parsed = is_parsable.then(|| lex::parse(&text, Origin::default()).ok()).flatten();
    let mut rewriter = Rewriter::default();
    parsed.iter().for_each(|file| rewriter.visit_file(file));
    // Edits at one place were made in the order of the text.
    rewriter.edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    rewriter.edits.into_iter().rev().for_each(|(bytes, new)| text.replace_range(bytes, &new));
    text
}

struct Loop {
    start: usize,
    label: Option<String>,
    /// How many labelled blocks have been opened inside it, which a plain `break` cannot leave.
    blocks: usize,
}

#[derive(Default)]
struct Rewriter {
    edits: Vec<(Range<usize>, String)>,
    loops: Vec<Loop>,
    labels: usize,
    /// Whether the impl around the function has lifetimes; none for a trait or its impl, which always captured them.
    impl_has_lifetimes: Option<bool>,
}

fn bytes(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

impl Rewriter {
    fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.edits.push((at..at, text.into()));
    }

    fn new_label(&mut self) -> String {
        self.labels += 1;
        format!("'place{}", self.labels)
    }

    /// Turns each `&&` of a let chain into another `if`, and gives their number.
    fn unchain(&mut self, condition: &Expr) -> usize {
        match condition {
            Expr::Binary(chain) if matches!(chain.op, syn::BinOp::And(_)) && has_let(condition) => {
                self.edits.push((bytes(&chain.op), "{ if".into()));
                1 + self.unchain(&chain.left)
            }
            _ => 0,
        }
    }

    fn in_loop(&mut self, keyword: &impl Spanned, label: &Option<syn::Label>, visit: impl FnOnce(&mut Self)) {
        let label = label.as_ref().map(|label| label.name.to_string());
        self.loops.push(Loop { start: bytes(keyword).start, label, blocks: 0 });
        visit(self);
        self.loops.pop();
    }

    /// Names the loop that a `break` or `continue` ending at `at` means, if a new labelled block is in the way.
    fn label_jump(&mut self, at: usize) {
        let Some(mut innermost) = self.loops.pop_if(|innermost| innermost.blocks > 0) else { return };
        let label = innermost.label.get_or_insert_with(|| {
            let label = self.new_label();
            self.insert(innermost.start, format!("{label}: "));
            label
        });
        self.insert(at, format!(" {label}"));
        self.loops.push(innermost);
    }

    /// In 2024 the temporaries of a block's last expression are dropped before its variables, as a statement's are.
    fn block(&mut self, block: &Block, is_body: bool) {
        let has_variables = block.stmts.iter().any(|statement| matches!(statement, Stmt::Local(_)));
        let tail = match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) if has_variables && holds_temporary(tail) => Some(bytes(tail)),
            _ => None,
        };
        tail.iter().for_each(|tail| self.insert(tail.start, if is_body { "return " } else { "let value = " }));
        visit::visit_block(self, block);
        tail.iter().for_each(|tail| self.insert(tail.end, if is_body { ";" } else { "; value" }));
    }

    /// In 2024 a returned `impl Trait` may borrow from every lifetime in scope. Before, only from those that it names.
    fn capture_lifetimes(&mut self, signature: &syn::Signature) {
        let mut opaque = Opaques::default();
        opaque.visit_return_type(&signature.output);
        let Some(with_self) = self.impl_has_lifetimes.filter(|_| !opaque.0.is_empty()) else { return };
        let mut elided = Elided::default();
        signature.inputs.iter().for_each(|input| elided.visit_fn_arg(input));
        let fresh: Vec<String> = (0..elided.0.len()).map(|number| format!("'elided{number}")).collect();
        self.edits.extend(elided.0.into_iter().zip(&fresh).map(|(bytes, name)| (bytes, format!("{name} "))));
        match &signature.generics.lt_token {
            _ if fresh.is_empty() => {}
            Some(angle) => self.insert(bytes(angle).end, fresh.join(", ") + ", "),
            None => self.insert(bytes(&signature.ident).end, format!("<{}>", fresh.join(", "))),
        }
        let named = signature.generics.lifetimes().map(|parameter| parameter.lifetime.to_string());
        let lifetimes: String = fresh.into_iter().chain(named).map(|name| format!("&{name} (), ")).collect();
        let captured = lifetimes + if with_self { "Self, " } else { "" };
        for at in opaque.0.into_iter().filter(|_| !captured.is_empty()) {
            self.insert(at, format!(" crate::Captures<({})> +", captured.trim_end()));
        }
    }

    fn within(&mut self, impl_has_lifetimes: Option<bool>, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.impl_has_lifetimes, impl_has_lifetimes);
        visit(self);
        self.impl_has_lifetimes = outer;
    }
}

impl Visit<'_> for Rewriter {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.within(Some(false), |this| this.capture_lifetimes(&function.sig));
        self.block(&function.block, true);
    }

    fn visit_item_impl(&mut self, item: &syn::ItemImpl) {
        let mut elided = Elided::default();
        elided.visit_type(&item.self_ty);
        let has_lifetimes = item.generics.lifetimes().next().is_some() || !elided.0.is_empty();
        self.within(item.trait_.is_none().then_some(has_lifetimes), |this| visit::visit_item_impl(this, item));
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.capture_lifetimes(&function.sig);
        self.block(&function.block, true);
    }

    fn visit_block(&mut self, block: &Block) {
        self.block(block, false);
    }

    /// In 2024 the temporaries of an `if let` are dropped before its `else`.
    fn visit_expr_if(&mut self, branch: &syn::ExprIf) {
        let (start, then) = (bytes(&branch.if_token).start, bytes(&branch.then_branch));
        let links = self.unchain(&branch.cond);
        let is_affected = links > 0 || matches!(&*branch.cond, Expr::Let(binding) if holds_temporary(&binding.expr));
        let Some((keyword, otherwise)) = branch.else_branch.as_ref().filter(|_| is_affected) else {
            visit::visit_expr_if(self, branch);
            return self.insert(then.end, " }".repeat(links));
        };
        let label = self.new_label();
        self.insert(start, format!("{{ {label}: {{ "));
        self.loops.iter_mut().rev().take(1).for_each(|innermost| innermost.blocks += 1);
        self.visit_expr(&branch.cond);
        self.insert(then.start, format!("{{ break {label} ("));
        self.visit_block(&branch.then_branch);
        self.insert(then.end, format!("); }}{};", " }".repeat(links)));
        self.edits.push((bytes(keyword), String::new()));
        self.visit_expr(otherwise);
        self.loops.iter_mut().rev().take(1).for_each(|innermost| innermost.blocks -= 1);
        self.insert(bytes(otherwise).end, " } }");
    }

    fn visit_expr_while(&mut self, repeat: &syn::ExprWhile) {
        let (keyword, links) = (bytes(&repeat.while_token), self.unchain(&repeat.cond));
        let body = bytes(&repeat.body);
        if links > 0 {
            self.edits.extend([(keyword, "loop { if".into()), (body.start..body.start, "{ ".into())]);
        }
        self.in_loop(&repeat.while_token, &repeat.label, |this| visit::visit_expr_while(this, repeat));
        if links > 0 {
            self.insert(body.end, format!("; continue; }}{} break; }}", " }".repeat(links)));
        }
    }

    fn visit_expr_for_loop(&mut self, repeat: &syn::ExprForLoop) {
        self.in_loop(&repeat.for_token, &repeat.label, |this| visit::visit_expr_for_loop(this, repeat));
    }

    fn visit_expr_loop(&mut self, repeat: &syn::ExprLoop) {
        self.in_loop(&repeat.loop_token, &repeat.label, |this| visit::visit_expr_loop(this, repeat));
    }

    fn visit_expr_break(&mut self, jump: &syn::ExprBreak) {
        if jump.label.is_none() {
            self.label_jump(bytes(&jump.break_token).end);
        }
        visit::visit_expr_break(self, jump);
    }

    fn visit_expr_continue(&mut self, jump: &syn::ExprContinue) {
        if jump.label.is_none() {
            self.label_jump(bytes(&jump.continue_token).end);
        }
    }
}

fn has_let(condition: &Expr) -> bool {
    match condition {
        Expr::Binary(chain) => has_let(&chain.left) || has_let(&chain.right),
        _ => matches!(condition, Expr::Let(_)),
    }
}

/// Whether a value that a call has made may be borrowed, and so outlive its use, within the expression.
fn holds_temporary(expression: &Expr) -> bool {
    let is_borrowed = |inner: &Expr| {
        matches!(inner, Expr::Call(_) | Expr::MethodCall(_) | Expr::Struct(_) | Expr::Try(_)) || holds_temporary(inner)
    };
    match expression {
        Expr::MethodCall(call) => is_borrowed(&call.receiver) || call.args.iter().any(holds_temporary),
        Expr::Call(call) => call.args.iter().any(holds_temporary),
        Expr::Field(field) => is_borrowed(&field.base),
        Expr::Index(index) => is_borrowed(&index.expr) || holds_temporary(&index.index),
        Expr::Unary(unary) => is_borrowed(&unary.expr),
        Expr::Reference(reference) => is_borrowed(&reference.expr),
        Expr::Binary(binary) => holds_temporary(&binary.left) || holds_temporary(&binary.right),
        Expr::Tuple(tuple) => tuple.elems.iter().any(holds_temporary),
        Expr::Match(choice) => holds_temporary(&choice.expr),
        Expr::Let(binding) => holds_temporary(&binding.expr),
        Expr::If(branch) => has_let(&branch.cond) && holds_temporary(&branch.cond),
        Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Try(syn::ExprTry { expr, .. }) => holds_temporary(expr),
        _ => false,
    }
}

/// The position after the keyword of each `impl Trait` that does not say what it captures.
#[derive(Default)]
struct Opaques(Vec<usize>);

impl Visit<'_> for Opaques {
    fn visit_type_impl_trait(&mut self, opaque: &syn::TypeImplTrait) {
        if !opaque.bounds.iter().any(|bound| matches!(bound, syn::TypeParamBound::PreciseCapture(_))) {
            self.0.push(bytes(&opaque.impl_token).end);
        }
        visit::visit_type_impl_trait(self, opaque);
    }

    fn visit_type_reference(&mut self, _: &syn::TypeReference) {}
}

/// Where the name of each elided lifetime would stand.
#[derive(Default)]
struct Elided(Vec<Range<usize>>);

impl Visit<'_> for Elided {
    fn visit_receiver(&mut self, receiver: &syn::Receiver) {
        let text = receiver.span().source_text().unwrap_or_default();
        match text.find('&').filter(|_| !text.contains('\'')) {
            Some(at) => self.0.push(bytes(receiver).start + at + 1..bytes(receiver).start + at + 1),
            None => visit::visit_receiver(self, receiver),
        }
    }

    fn visit_type(&mut self, of: &syn::Type) {
        match of {
            syn::Type::Reference(reference) if reference.lifetime.is_none() => {
                let end = bytes(&reference.and_token).end;
                self.0.push(end..end);
            }
            // The lifetimes of a function pointer are its own.
            _ if of.span().source_text().is_some_and(|text| text.starts_with("fn")) => return,
            _ => {}
        }
        visit::visit_type(self, of);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        if lifetime.ident == "_" {
            self.0.push(lifetime.apostrophe.byte_range().start..bytes(&lifetime.ident).end);
        }
    }

    fn visit_parenthesized_generic_arguments(&mut self, _: &syn::ParenthesizedGenericArguments) {}
}
