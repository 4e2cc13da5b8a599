//! Making an input from a format.
//!
//! Each value is first proposed, at random or from an earlier input, and then moved to the nearest that the format
//! allows. So whatever the shrinker proposes, the input that comes of it is valid.

use super::edges::{self, Edge};
use super::format::{Column, Expr, Format, Item, Kind, Mistake, Order, Shape, Values};
use fastrand::Rng;
use std::collections::{HashMap, HashSet};
use std::fmt::Write;

/// The most values and lines in one input.
const MOST: usize = 4_000_000;
/// How often a seed may lead to an impossible input, such as one with `n=1` before `m=2..n`.
const ATTEMPTS: usize = 2000;

/// One value of an input.
#[derive(Clone, Debug)]
pub(super) struct Draw {
    pub(super) item: Column,
    /// Its place in each list or repetition around it, the outermost first.
    pub(super) path: Vec<Step>,
    pub(super) value: i128,
    /// The value of its range that is nearest to zero.
    pub(super) simplest: i128,
    /// The draw that its upper bound follows, as `n` for a vertex.
    pub(super) bounded_by: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) index: usize,
    /// The draw that the length follows.
    pub(super) counted_by: Option<usize>,
    /// Whether it is a step to one edge of a graph.
    pub(super) is_edge: bool,
}

pub(super) struct Input {
    pub(super) text: String,
    /// Empty unless they were asked for.
    pub(super) draws: Vec<Draw>,
}

enum Proposals {
    Random(Rng),
    Earlier(HashMap<(Column, Vec<usize>), i128>),
}

impl Format {
    /// The input of this seed.
    pub(super) fn random(&self, seed: u64, with_draws: bool) -> Result<Input, Mistake> {
        let mut seeds = Rng::with_seed(seed);
        let mut attempt = || self.write(Proposals::Random(seeds.fork()), with_draws);
        let mut result = attempt();
        for _ in 1..ATTEMPTS {
            match result {
                Err(Stop::Impossible(_)) => result = attempt(),
                _ => break,
            }
        }
        result.map_err(|(Stop::Impossible(mistake) | Stop::TooLarge(mistake))| mistake)
    }

    /// The valid input nearest to these draws, if there is one.
    pub(super) fn nearest(&self, draws: &[Draw]) -> Option<Input> {
        let earlier = draws.iter().map(|draw| (key(draw.item, &draw.path), draw.value)).collect();
        self.write(Proposals::Earlier(earlier), true).ok()
    }

    fn write(&self, proposals: Proposals, with_draws: bool) -> Result<Input, Stop> {
        let (input, variables) = (Input { text: String::new(), draws: Vec::new() }, vec![(0, None); self.variables]);
        let mut pen = Pen { proposals, with_draws, input, variables, path: Vec::new(), is_in_line: false, room: MOST };
        pen.items(&self.items)?;
        pen.end_line();
        Ok(pen.input)
    }
}

fn key(item: Column, path: &[Step]) -> (Column, Vec<usize>) {
    (item, path.iter().map(|step| step.index).collect())
}

enum Stop {
    /// With other earlier values it may be possible.
    Impossible(Mistake),
    TooLarge(Mistake),
}

fn impossible<T>(column: Column, message: impl std::fmt::Display) -> Result<T, Stop> {
    Mistake::at(column, message).map_err(Stop::Impossible)
}

/// The values that an item may take.
#[derive(Clone, Copy)]
struct Span {
    item: Column,
    low: i128,
    high: i128,
    bounded_by: Option<usize>,
}

impl Span {
    fn simplest(self) -> i128 {
        0.clamp(self.low, self.high)
    }

    /// Bugs live at the ends, near zero and among equal values, which a uniform choice in a wide range never meets.
    fn random(self, count: usize, rng: &mut Rng) -> Vec<i128> {
        let Self { low, high, .. } = self;
        let (centre, reach) = match rng.u8(..10) {
            0 => (low, 2),
            1 => (high, 2),
            2 => (rng.i128(low..=high), 1),
            3 | 4 => (self.simplest(), 1 << rng.u32(..=(high - low + 1).ilog2().min(6))),
            5 => {
                let mut end = || [low, high, self.simplest(), rng.i128(low..=high)][rng.usize(..4)];
                return (0..count).map(|_| end()).collect();
            }
            _ => (low, high - low),
        };
        (0..count).map(|_| rng.i128(low.max(centre - reach)..=high.min(centre + reach))).collect()
    }

    /// Moves repeated values up to the next free ones, and from the top down. There must be room.
    fn spread(self, values: &mut [i128]) {
        let mut seen = HashSet::new();
        let mut repeated: Vec<&mut i128> = values.iter_mut().filter(|value| !seen.insert(**value)).collect();
        repeated.sort();
        let (mut above, mut below) = (self.low, self.high);
        for value in repeated {
            above = above.max(*value);
            while above <= self.high && seen.contains(&above) {
                above += 1;
            }
            while above > self.high && seen.contains(&below) {
                below -= 1;
            }
            *value = if above <= self.high { above } else { below };
            seen.insert(*value);
        }
    }
}

struct Pen {
    proposals: Proposals,
    with_draws: bool,
    input: Input,
    /// Each name's value, and the draw that it follows.
    variables: Vec<(i128, Option<usize>)>,
    path: Vec<Step>,
    is_in_line: bool,
    room: usize,
}

impl Pen {
    fn items(&mut self, items: &[Item]) -> Result<(), Stop> {
        items.iter().try_for_each(|item| self.item(item.column, &item.kind))
    }

    fn item(&mut self, item: Column, kind: &Kind) -> Result<(), Stop> {
        self.spend(item, 1)?;
        match kind {
            Kind::EndLine => self.end_line(),
            Kind::Word(word) => self.word(word),
            Kind::Number { variable, low, high, is_hidden } => {
                let span = self.span(item, low, high)?;
                let value = self.one(span);
                // A number that is worked out from another, as in `k=2*n`, follows that one.
                let follows = if span.low == span.high { span.bounded_by } else { None };
                if let Some(variable) = variable {
                    self.variables[*variable] = (value, follows.or(self.input.draws.len().checked_sub(1)));
                }
                if !is_hidden {
                    self.word(value);
                }
            }
            Kind::List { rows: None, len, values, order } => self.list(item, len, values, *order)?,
            Kind::List { rows: Some(rows), len, values, order } => {
                self.lines(item, rows, false, |pen, _| pen.list(item, len, values, *order))?
            }
            Kind::Repeat { count, choices } => self.lines(item, count, false, |pen, _| {
                let span = Span { item, low: 0, high: choices.len() as i128 - 1, bounded_by: None };
                let choice = if choices.len() > 1 { pen.one(span) } else { 0 };
                pen.items(&choices[choice as usize])
            })?,
            Kind::Graph { shape, vertices, edges, first, rest } => {
                let len = self.len(item, vertices)?;
                let span =
                    Span { item, low: *first, high: first + len as i128 - 1, bounded_by: self.followed(vertices) };
                let all = self.edges(span, *shape, len, edges)?;
                self.lines(item, edges, true, |pen, index| {
                    for (end, vertex) in all[index].into_iter().enumerate() {
                        pen.at(end, None, |pen| pen.record(span, first + vertex as i128));
                        pen.word(first + vertex as i128);
                    }
                    pen.items(rest)
                })?
            }
        }
        Ok(())
    }

    fn lines(
        &mut self,
        item: Column,
        count: &Expr,
        is_edge: bool,
        mut write: impl FnMut(&mut Self, usize) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.end_line();
        for index in 0..self.len(item, count)? {
            self.path.push(Step { index, counted_by: self.followed(count), is_edge });
            write(self, index)?;
            self.path.pop();
            self.end_line();
        }
        Ok(())
    }

    fn list(&mut self, item: Column, len: &Expr, values: &Values, order: Order) -> Result<(), Stop> {
        let (count, counted_by) = (self.len(item, len)?, self.followed(len));
        if count == 0 {
            self.is_in_line = true;
            return Ok(());
        }
        let span = match values {
            Values::Numbers(low, high) => self.span(item, low, high)?,
            Values::Letters(letters) => Span { item, low: 0, high: letters.len() as i128 - 1, bounded_by: None },
        };
        if order.is_distinct && span.high - span.low + 1 < count as i128 {
            return impossible(item, format!("there are not {count} distinct values here"));
        }
        let mut list = match &mut self.proposals {
            Proposals::Random(rng) => span.random(count, rng),
            Proposals::Earlier(_) => (0..count).map(|index| self.at(index, None, |pen| pen.earlier(span))).collect(),
        };
        if order.is_distinct {
            span.spread(&mut list);
        }
        match (order.is_sorted, &mut self.proposals, values) {
            (true, _, Values::Letters(letters)) => list.sort_unstable_by_key(|&index| letters[index as usize]),
            (true, ..) => list.sort_unstable(),
            (false, Proposals::Random(rng), _) if order.is_distinct => rng.shuffle(&mut list),
            _ => {}
        }
        for (index, &value) in list.iter().enumerate() {
            self.at(index, counted_by, |pen| pen.record(span, value));
        }
        match values {
            Values::Numbers(..) => list.iter().for_each(|value| self.word(value)),
            Values::Letters(letters) => {
                self.word(list.iter().map(|&index| letters[index as usize]).collect::<String>())
            }
        }
        Ok(())
    }

    fn edges(&mut self, span: Span, shape: Shape, vertices: usize, count: &Expr) -> Result<Vec<Edge>, Stop> {
        let count = self.len(span.item, count)?;
        if !edges::is_possible(shape, vertices, count) {
            return impossible(span.item, format!("no such graph has {vertices} vertices and {count} edges"));
        }
        let mut all = match &mut self.proposals {
            Proposals::Random(rng) => edges::propose(shape, vertices, count, rng),
            Proposals::Earlier(_) => {
                let vertex = |pen: &mut Self, end| (pen.at(end, None, |pen| pen.earlier(span)) - span.low) as usize;
                (0..count).map(|index| self.at(index, None, |pen| [vertex(pen, 0), vertex(pen, 1)])).collect()
            }
        };
        edges::mend(shape, vertices, &mut all);
        Ok(all)
    }

    fn one(&mut self, span: Span) -> i128 {
        let value = match &mut self.proposals {
            Proposals::Random(rng) => span.random(1, rng)[0],
            Proposals::Earlier(_) => self.earlier(span),
        };
        self.record(span, value);
        value
    }

    fn earlier(&self, span: Span) -> i128 {
        let Proposals::Earlier(earlier) = &self.proposals else { return span.simplest() };
        earlier.get(&key(span.item, &self.path)).map_or(span.simplest(), |&value| value.clamp(span.low, span.high))
    }

    fn record(&mut self, span: Span, value: i128) {
        if self.with_draws {
            let Span { item, bounded_by, .. } = span;
            self.input.draws.push(Draw { item, path: self.path.clone(), value, simplest: span.simplest(), bounded_by });
        }
    }

    fn at<T>(&mut self, index: usize, counted_by: Option<usize>, work: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(Step { index, counted_by, is_edge: false });
        let result = work(self);
        self.path.pop();
        result
    }

    fn value(&self, item: Column, expr: &Expr) -> Result<i128, Stop> {
        let value = expr.value(&|variable| Some(self.variables[variable].0));
        value.map_or_else(|| impossible(item, "a number here is beyond 1e36, or is divided by zero"), Ok)
    }

    fn followed(&self, expr: &Expr) -> Option<usize> {
        self.variables[expr.first_variable()?].1
    }

    fn span(&self, item: Column, low: &Expr, high: &Expr) -> Result<Span, Stop> {
        let span =
            Span { item, low: self.value(item, low)?, high: self.value(item, high)?, bounded_by: self.followed(high) };
        if span.low > span.high {
            return impossible(item, format!("this range is empty, as in {}..{}", span.low, span.high));
        }
        Ok(span)
    }

    fn len(&mut self, item: Column, expr: &Expr) -> Result<usize, Stop> {
        match self.value(item, expr)? {
            len @ ..0 => impossible(item, format!("this length is negative, as in {len}")),
            len => self.spend(item, len.try_into().unwrap_or(usize::MAX)),
        }
    }

    fn spend(&mut self, column: Column, count: usize) -> Result<usize, Stop> {
        let too_large =
            || Stop::TooLarge(Mistake { column, message: format!("an input has at most {MOST} values and lines") });
        self.room = self.room.checked_sub(count).ok_or_else(too_large)?;
        Ok(count)
    }

    fn word(&mut self, word: impl std::fmt::Display) {
        let is_first = self.input.text.is_empty() || self.input.text.ends_with('\n');
        let _ = write!(self.input.text, "{}{word}", if is_first { "" } else { " " });
        self.is_in_line = true;
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.is_in_line) {
            self.input.text.push('\n');
        }
    }
}
