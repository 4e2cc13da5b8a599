//! Making a failing input smaller, one edit at a time, for as long as it still fails.

use super::draw::{Draw, Input};
use super::format::Format;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::time::Instant;

/// Edits of two values at once are tried in inputs of at most this many.
const FEW: usize = 24;
/// This many of the simplest values are tried one by one, since a bug may depend on a remainder.
const NEAREST: i128 = 6;

/// Why shrinking ended before no edit helped.
pub(super) enum Halt {
    OutOfTime,
    Failed(anyhow::Error),
}

type Progress = Result<bool, Halt>;

/// `fails` is called with valid inputs only, each smaller than the last for which it said yes.
pub(super) fn shrink(
    format: &Format,
    input: Input,
    deadline: Instant,
    fails: &mut dyn FnMut(&str) -> anyhow::Result<bool>,
) -> Result<(), Halt> {
    let mut shrinker =
        Shrinker { format, best: input.draws, deadline, fails, passing: HashSet::new(), hasher: RandomState::new() };
    while shrinker.each(Shrinker::shorten)? || shrinker.each(Shrinker::contract)? || shrinker.simplify()? {}
    Ok(())
}

/// Fewer values come first, then smaller ones from the start on, and a positive one before its negative.
fn is_smaller(new: &[Draw], old: &[Draw]) -> bool {
    let size = |draw: &Draw| (draw.value.abs(), draw.value < 0);
    new.len().cmp(&old.len()).then_with(|| new.iter().map(size).cmp(old.iter().map(size))).is_lt()
}

struct Shrinker<'a> {
    format: &'a Format,
    best: Vec<Draw>,
    deadline: Instant,
    fails: &'a mut dyn FnMut(&str) -> anyhow::Result<bool>,
    /// The hashes of the inputs that do not fail.
    passing: HashSet<u64>,
    hasher: RandomState,
}

impl Shrinker<'_> {
    fn attempt(&mut self, edit: impl FnOnce(&mut Vec<Draw>)) -> Progress {
        self.ensure_time()?;
        let mut draws = self.best.clone();
        edit(&mut draws);
        let Some(input) = self.format.nearest(&draws).filter(|it| is_smaller(&it.draws, &self.best)) else {
            return Ok(false);
        };
        let hash = self.hasher.hash_one(&input.text);
        if self.passing.contains(&hash) || !(self.fails)(&input.text).map_err(Halt::Failed)? {
            self.passing.insert(hash);
            return Ok(false);
        }
        self.best = input.draws;
        Ok(true)
    }

    fn ensure_time(&self) -> Result<(), Halt> {
        if Instant::now() < self.deadline {
            Ok(())
        } else {
            Err(Halt::OutOfTime)
        }
    }

    /// Tries an edit at each draw, of which there may be fewer as it goes.
    fn each(&mut self, mut edit: impl FnMut(&mut Self, usize) -> Progress) -> Progress {
        let (mut at, mut has_helped) = (0, false);
        while at < self.best.len() {
            self.ensure_time()?;
            has_helped |= edit(self, at)?;
            at += 1;
        }
        Ok(has_helped)
    }

    /// How long the longest list is whose length follows this draw.
    fn counted(&self, count: usize) -> usize {
        let steps = self.best[count..].iter().flat_map(|draw| &draw.path);
        steps.filter(|step| step.counted_by == Some(count)).map(|step| step.index + 1).max().unwrap_or(0)
    }

    /// Takes runs of places out of all the lists whose length follows this draw, long runs first.
    fn shorten(&mut self, count: usize) -> Progress {
        // An element of a list counts nothing, and looking through the rest for each would take quadratic time.
        if self.best.get(count + 1).is_none_or(|next| next.item == self.best[count].item) {
            return Ok(false);
        }
        let (mut run, mut has_helped) = (self.counted(count).next_power_of_two(), false);
        while run > 0 {
            let mut end = self.counted(count);
            while end >= run {
                let is_gone = self.best[count].value - run as i128 >= self.best[count].simplest
                    && self.remove(count, end - run..end)?;
                has_helped |= is_gone;
                end = (end - run).min(if is_gone { self.counted(count) } else { end });
            }
            run /= 2;
        }
        Ok(has_helped)
    }

    /// The numbers that the count bounds may be places themselves, or the values of a permutation.
    fn remove(&mut self, count: usize, places: Range<usize>) -> Progress {
        let len = places.len() as i128;
        let is_gone =
            |draw: &&Draw| draw.path.iter().any(|it| it.counted_by == Some(count) && it.index == places.start);
        let bounded = || self.best.iter().filter(|draw| draw.bounded_by == Some(count));
        let value = bounded().find(is_gone).map(|draw| draw.value);
        let place = bounded().next().map(|_| places.start as i128);
        for kept in [place, value, Some(i128::MAX)].into_iter().flatten() {
            let edit = |draws: &mut Vec<Draw>| {
                draws[count].value -= len;
                for draw in draws.iter_mut().filter(|draw| draw.bounded_by == Some(count) && draw.value > kept) {
                    draw.value = kept.max(draw.value - len);
                }
                draws.retain_mut(|draw| close_up(draw, count, &places, None));
            };
            if self.attempt(edit)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// If this draw is an end of an edge, merges that vertex into the other end.
    fn contract(&mut self, at: usize) -> Progress {
        let gone = self.best[at].clone();
        let (Some(vertices), [.., edge, end]) = (gone.bounded_by, &gone.path[..]) else { return Ok(false) };
        let other = self
            .best
            .get((at + 1).wrapping_sub(2 * end.index))
            .filter(|it| it.item == gone.item && it.path.len() == gone.path.len());
        let (true, None, Some(kept), Some(edges)) =
            (edge.is_edge, end.counted_by, other.map(|it| it.value), edge.counted_by)
        else {
            return Ok(false);
        };
        let place = (gone.value - gone.simplest) as usize;
        self.attempt(|draws| {
            draws[vertices].value -= 1;
            draws[edges].value -= i128::from(edges != vertices);
            for draw in
                draws[vertices..].iter_mut().filter(|draw| draw.bounded_by == Some(vertices) && !draw.path.is_empty())
            {
                let vertex = if draw.value == gone.value { kept } else { draw.value };
                draw.value = vertex - i128::from(vertex > gone.value);
            }
            draws.retain_mut(|draw| {
                close_up(draw, edges, &(edge.index..edge.index + 1), Some(true))
                    && close_up(draw, vertices, &(place..place + 1), Some(false))
            });
        })
    }

    fn simplify(&mut self) -> Progress {
        let mut has_helped = self.clear_runs()?;
        has_helped |= self.each(|shrinker, at| {
            let value = shrinker.best[at].value;
            let equal: Vec<usize> =
                (at..shrinker.best.len().min(at + FEW)).filter(|&i| shrinker.best[i].value == value).collect();
            Ok(shrinker.lower(at, &[])?
                || shrinker.lower(at, &equal[1..].iter().map(|&i| (i, 1)).collect::<Vec<_>>())?)
        })?;
        if has_helped || self.best.len() > FEW {
            return Ok(has_helped);
        }
        // A bug may need a difference or a sum to stay as it is.
        self.each(|shrinker, at| {
            let later = at + 1..shrinker.best.len();
            let same_item: Vec<_> =
                later.clone().filter(|&i| shrinker.best[i].item == shrinker.best[at].item).map(|i| (i, 1)).collect();
            for other in later {
                if shrinker.lower(at, &[(other, 1)])? || shrinker.lower(at, &[(other, -1)])? {
                    return Ok(true);
                }
            }
            shrinker.lower(at, &same_item)
        })
    }

    /// Makes runs of values as simple as can be, long runs first.
    fn clear_runs(&mut self) -> Progress {
        let (mut run, mut has_helped) = (self.best.len().next_power_of_two(), false);
        while run > 2 {
            for start in (0..self.best.len()).step_by(run) {
                let is_cleared = |draw: &Draw| !draw.path.is_empty() && draw.value != draw.simplest;
                if self.best.iter().skip(start).take(run).any(is_cleared) {
                    has_helped |= self.attempt(|draws| {
                        draws[start..]
                            .iter_mut()
                            .take(run)
                            .filter(|it| is_cleared(it))
                            .for_each(|it| it.value = it.simplest)
                    })?;
                }
            }
            run /= 2;
        }
        Ok(has_helped)
    }

    /// Moves a value toward its simplest, and each of the `followers` as far times its sign.
    fn lower(&mut self, at: usize, followers: &[(usize, i128)]) -> Progress {
        let (start, len) = (self.best[at].clone(), self.best.len());
        let (distance, sign) = ((start.value - start.simplest).abs(), (start.value - start.simplest).signum());
        let followers: Vec<_> = followers.iter().map(|&(i, sign)| (i, self.best[i].value, sign)).collect();
        let mut reach = |value: i128| match self.best.len() == len {
            true => self.attempt(|draws| {
                draws[at].value = value;
                followers.iter().for_each(|&(i, old, sign)| draws[i].value = old + sign * (value - start.value));
            }),
            false => Ok(false),
        };
        for near in 0..distance.min(NEAREST) {
            if reach(start.simplest + near)? || (near > 0 && reach(start.simplest - near)?) {
                return Ok(true);
            }
        }
        if start.value < 0 && reach(-start.value)? {
            return Ok(true);
        }
        let (mut passes, mut fails) = (NEAREST - 1, distance);
        while fails - passes > 1 {
            // Halving the digits first gets from 1e18 to a small bound in a few steps.
            let middle =
                if fails / passes > 4 { passes * (fails / passes).isqrt() } else { passes + (fails - passes) / 2 };
            *(if reach(start.simplest + sign * middle)? { &mut fails } else { &mut passes }) = middle;
        }
        Ok(fails < distance || (distance > NEAREST && reach(start.value - 2 * sign)?))
    }
}

/// Moves a draw to where it stands once these places of the lists that follow `count` are gone, if it is not in them.
fn close_up(draw: &mut Draw, count: usize, places: &Range<usize>, is_edge: Option<bool>) -> bool {
    for step in
        draw.path.iter_mut().filter(|it| it.counted_by == Some(count) && is_edge.is_none_or(|edge| edge == it.is_edge))
    {
        if places.contains(&step.index) {
            return false;
        }
        step.index -= if step.index >= places.end { places.len() } else { 0 };
    }
    true
}
