//! `macro_rules!` by example: its rules, and the expansion of an invocation.

use super::elements::{expression_end, path_end, statement_end, type_end};
use super::items::{angle_step, find_outside_angles, item_at, skip_visibility};
use super::{link, Kind, Row, Token};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The opening delimiters of one `(matcher) => {transcriber}`.
#[derive(Clone, Copy)]
pub struct Rule {
    pub matcher: usize,
    pub transcriber: usize,
}

/// The rules of the definition whose body opens at `body`.
pub fn rules(tokens: &[Token], body: usize) -> Vec<Rule> {
    let rule = |matcher| Rule { matcher, transcriber: tokens.after(matcher) + 1 };
    let is_whole = |rule: &Rule| tokens.before(rule.transcriber, 1) == "=>" && tokens.is(rule.transcriber, Kind::Open);
    tokens.trees(tokens.inside(body)).filter(|&at| tokens.is(at, Kind::Open)).map(rule).filter(is_whole).collect()
}

/// `$(body) separator operator`.
pub struct Repetition {
    pub body: Range<usize>,
    separator: Option<usize>,
    /// The position after the operator.
    pub end: usize,
}

pub fn repetition_at(tokens: &[Token], at: usize) -> Option<Repetition> {
    if tokens.text(at) != "$" || tokens.text(at + 1) != "(" {
        return None;
    }
    let next = tokens.after(at + 1);
    let is_operator = |at| matches!(tokens.text(at), "*" | "+" | "?");
    let separator = (!is_operator(next)).then_some(next);
    let operator = next + usize::from(separator.is_some());
    is_operator(operator).then(|| Repetition { body: tokens.inside(at + 1), separator, end: operator + 1 })
}

#[derive(Default)]
pub struct Expansion {
    pub tokens: Vec<Token>,
    /// For each token that the definition itself supplied, where it stands there.
    pub from_definition: Vec<Option<usize>>,
}

/// Expands the definition whose body opens at `body`. Gives nothing if no rule is seen to match.
pub fn expand(definition: &[Token], body: usize, arguments: &[Token]) -> Option<Expansion> {
    let split = with_closing_angles_apart(arguments);
    let readings = [arguments].into_iter().chain(split.as_deref()).map(|arguments| Expander { definition, arguments });
    let mut tries =
        rules(definition, body).into_iter().flat_map(|rule| readings.clone().map(move |expander| (rule, expander)));
    let (rule, expander, captures) = tries.find_map(|(rule, expander)| {
        let (mut captures, length) = (Captures::default(), expander.arguments.len());
        let end = expander.sequence(definition.inside(rule.matcher), 0..length, &mut captures)?;
        (end == length).then_some((rule, expander, captures))
    })?;
    let mut expansion = Expansion::default();
    expander.transcribe(definition.inside(rule.transcriber), &captures, &mut Vec::new(), &mut expansion)?;
    link(&mut expansion.tokens);
    Some(expansion)
}

/// rustc splits a `>>` or a `>=` whose first half ends a type. None if the arguments have no such token.
fn with_closing_angles_apart(arguments: &[Token]) -> Option<Vec<Token>> {
    let closes = |token: &Token| angle_step(&token.text) < 0 && token.text.len() > 1;
    let (mut split, mut depth) = (Vec::new(), 0);
    for token in Some(arguments).filter(|it| it.iter().any(closes))? {
        if closes(token) && depth > 0 && token.sealed == 0 {
            let halves = [(">", token.gap.clone()), (&token.text[1..], "".into())];
            split.extend(halves.map(|(text, gap)| Token { text: text.into(), gap, ..token.clone() }));
        } else {
            split.push(token.clone());
        }
        depth = if token.text == ";" { 0 } else { (depth + angle_step(&token.text)).max(0) };
    }
    link(&mut split);
    (split.len() > arguments.len() && arguments.iter().all(|token| token.sealed <= 1)).then_some(split)
}

enum Capture {
    /// `is_compound` if the text around it could take it apart.
    One {
        range: Range<usize>,
        is_compound: bool,
        is_sealed: bool,
    },
    Many(Vec<Capture>),
}

type Captures<'a> = FxHashMap<&'a str, Capture>;

struct Expander<'a> {
    definition: &'a [Token],
    arguments: &'a [Token],
}

impl<'a> Expander<'a> {
    /// Matches `pattern` against the start of `input`, and gives the position reached.
    fn sequence(&self, pattern: Range<usize>, input: Range<usize>, captures: &mut Captures<'a>) -> Option<usize> {
        let (definition, arguments) = (self.definition, self.arguments);
        let (mut at, mut next) = (pattern.start, input.start);
        while at < pattern.end {
            if let Some(repetition) = repetition_at(definition, at) {
                next = self.repeat(&repetition, next..input.end, captures)?;
                at = repetition.end;
            } else if definition.text(at) == "$" && definition.text(at + 2) == ":" {
                let kind = definition.text(at + 3);
                let end = fragment_end(kind, arguments, next, input.end)?;
                let (is_compound, is_sealed) =
                    (is_compound(kind, &arguments[next..end]), !matches!(kind, "ident" | "lifetime" | "tt"));
                let capture = Capture::One { range: next..end, is_compound, is_sealed };
                captures.insert(definition[at + 1].name(), capture);
                (at, next) = (at + 4, end);
            } else if definition.is(at, Kind::Doc) {
                at += 1;
            } else {
                if next >= input.end || arguments[next].sealed > 0 || definition.text(at) != arguments.text(next) {
                    return None;
                }
                if definition.is(at, Kind::Open) {
                    let inside = arguments.inside(next);
                    self.sequence(definition.inside(at), inside.clone(), captures).filter(|&end| end == inside.end)?;
                }
                (at, next) = (definition.after(at), arguments.after(next));
            }
        }
        Some(next)
    }

    fn repeat(&self, repetition: &Repetition, input: Range<usize>, captures: &mut Captures<'a>) -> Option<usize> {
        let operator = self.definition.text(repetition.end - 1);
        let mut rounds: Vec<Captures> = Vec::new();
        let mut next = input.start;
        while next < input.end && (operator != "?" || rounds.is_empty()) {
            let start = match repetition.separator.filter(|_| !rounds.is_empty()) {
                Some(separator) if self.definition.text(separator) == self.arguments.text(next) => next + 1,
                Some(_) => break,
                None => next,
            };
            let mut round = Captures::default();
            match self.sequence(repetition.body.clone(), start..input.end, &mut round) {
                Some(end) if end > next => next = end,
                _ => break,
            }
            rounds.push(round);
        }
        for name in self.variables(repetition.body.clone()) {
            let each = || Capture::Many(rounds.iter_mut().filter_map(|round| round.remove(name)).collect());
            captures.entry(name).or_insert_with(each);
        }
        (operator != "+" || !rounds.is_empty()).then_some(next)
    }

    fn variables(&self, range: Range<usize>) -> impl Iterator<Item = &'a str> + use<'a> {
        let definition = self.definition;
        let dollars = range.filter(|&at| definition.text(at) == "$" && definition.is(at + 1, Kind::Word));
        dollars.map(|at| definition[at + 1].name())
    }

    /// `rounds` holds the current round of each enclosing repetition.
    fn transcribe(
        &self,
        range: Range<usize>,
        captures: &Captures,
        rounds: &mut Vec<usize>,
        out: &mut Expansion,
    ) -> Option<()> {
        let mut at = range.start;
        while at < range.end {
            let variable = self.variables(at..at + 1).next().and_then(|name| current(captures, name, rounds));
            let counted = repetition_at(self.definition, at).and_then(|repetition| {
                let count = self.variables(repetition.body.clone()).find_map(|name| {
                    match current(captures, name, rounds)? {
                        Capture::Many(each) => Some(each.len()),
                        Capture::One { .. } => None,
                    }
                })?;
                Some((repetition, count))
            });
            if let Some((repetition, count)) = counted {
                for round in 0..count {
                    if let Some(separator) = repetition.separator.filter(|_| round > 0) {
                        out.push(self.definition[separator].clone(), None);
                    }
                    rounds.push(round);
                    self.transcribe(repetition.body.clone(), captures, rounds, out)?;
                    rounds.pop();
                }
                at = repetition.end;
            } else if let Some(capture) = variable {
                let Capture::One { range, is_compound, is_sealed } = capture else { return None };
                let is_compared_cast =
                    self.definition.before(at, 1) == "as" && self.definition.text(at + 2).starts_with('<');
                let start = out.tokens.len();
                out.substitute(&self.definition[at], &self.arguments[range.clone()], *is_compound || is_compared_cast);
                let length = u16::try_from(out.tokens.len() - start).unwrap_or_default();
                if let Some(first) = out.tokens.get_mut(start).filter(|_| *is_sealed) {
                    first.sealed = length;
                }
                at += 2;
            } else {
                out.push(self.definition[at].clone(), Some(at));
                at += 1;
            }
        }
        Some(())
    }
}

fn current<'c>(captures: &'c Captures, name: &str, rounds: &[usize]) -> Option<&'c Capture> {
    rounds.iter().try_fold(captures.get(name)?, |capture, &round| match capture {
        Capture::Many(each) => each.get(round),
        one => Some(one),
    })
}

impl Expansion {
    fn push(&mut self, token: Token, from_definition: Option<usize>) {
        self.tokens.push(token);
        self.from_definition.push(from_definition);
    }

    fn substitute(&mut self, dollar: &Token, value: &[Token], wrap: bool) {
        let start = self.tokens.len();
        if wrap {
            self.push(Token::new(Kind::Open, "(", "", dollar.origin), None);
        }
        value.iter().for_each(|token| self.push(token.clone(), None));
        if wrap {
            self.tokens[start + 1].gap = "".into();
            self.push(Token::new(Kind::Close, ")", "", dollar.origin), None);
        }
        if let Some(first) = self.tokens.get_mut(start) {
            first.gap = dollar.gap.clone();
        }
    }
}

/// Whether a fragment needs parentheses to stay one thing.
fn is_compound(kind: &str, value: &[Token]) -> bool {
    let has = |operator| find_outside_angles(value, 0..value.len(), |text| text == operator).is_some();
    match kind {
        "expr" | "expr_2021" => {
            value.after(0) < value.len() && !(value.text(1) == "!" && value.after(2) == value.len())
        }
        "ty" => has("+"),
        "pat" => has("|"),
        _ => false,
    }
}

/// The end of a fragment of this kind at `at`.
fn fragment_end(kind: &str, tokens: &[Token], at: usize, end: usize) -> Option<usize> {
    if kind == "vis" {
        return Some(skip_visibility(tokens, at));
    }
    let first = tokens[..end].get(at)?;
    let until = |stops: &[&str]| tokens.trees(at..end).find(|&at| stops.contains(&tokens.text(at))).unwrap_or(end);
    let ends_whole = |&stop: &usize| {
        tokens.trees(at..stop).map(|it| angle_step(tokens.text(it))).sum::<i32>() == 0
            && !tokens.before(stop, 1).ends_with('=')
    };
    let stop = match kind {
        "tt" if first.sealed > 0 => at + usize::from(first.sealed),
        "ident" if first.sealed > 0 => return None,
        "literal" if first.sealed > 1 => {
            let (stop, parentheses) = (at + usize::from(first.sealed), usize::from(first.text == "("));
            let signs = usize::from(tokens.text(at + parentheses) == "-");
            let value = at + parentheses + signs;
            (tokens.is(value, Kind::Literal) && value + 1 + parentheses == stop).then_some(stop)?
        }
        "tt" => tokens.after(at),
        "ident" if first.kind == Kind::Word && first.text != "_" => at + 1,
        "lifetime" if first.kind == Kind::Lifetime => at + 1,
        "block" if first.text == "{" => tokens.after(at),
        "literal" if first.kind == Kind::Literal || matches!(tokens.text(at), "true" | "false") => at + 1,
        "literal" if first.text == "-" && tokens.is(at + 1, Kind::Literal) => at + 2,
        "item" => item_at(tokens, at, end)?.range.end,
        "ty" => Some(type_end(tokens, at, end)).filter(ends_whole)?,
        "path" => Some(path_end(tokens, at, end)).filter(ends_whole)?,
        "meta" => match path_end(tokens, at, end).max(at + usize::from(first.kind == Kind::Word)) {
            path if path > at && tokens.is(path, Kind::Open) => tokens.after(path),
            path if path > at && tokens.text(path) == "=" => expression_end(tokens, path + 1, end),
            path => path,
        },
        "pat" => until(&["=>", ",", "=", "if", "in"]),
        "pat_param" => until(&["=>", ",", "=", "if", "in", "|"]),
        "stmt" => statement_end(tokens, at, end),
        "expr" | "expr_2021" if starts_expression(first) => {
            operand_run_end(tokens, at, expression_end(tokens, at, end))
        }
        _ => return None,
    };
    (at < stop && stop <= end).then_some(stop)
}

fn starts_expression(token: &Token) -> bool {
    match token.kind {
        Kind::Punct => {
            ["-", "!", "*", "&", "&&", "|", "||", "..", "..=", "<", "::", "#"].contains(&token.text.as_str())
        }
        Kind::Word => {
            !["let", "fn", "pub", "struct", "enum", "impl", "type", "mut", "use"].contains(&token.text.as_str())
        }
        _ => true,
    }
}

/// Cuts `1 2 3`, which `$($e:expr)*` takes as three expressions.
fn operand_run_end(tokens: &[Token], start: usize, end: usize) -> usize {
    let is_operand = |at: usize| tokens.is(at, Kind::Literal) || tokens[at].is_name();
    tokens.trees(start..end).skip(1).find(|&at| is_operand(at) && is_operand(at - 1)).unwrap_or(end)
}
