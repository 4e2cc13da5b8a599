//! The one-line description of a problem's inputs, as a tree.

use std::fmt;

/// A description of valid inputs, such as `n=1..8 m=1..n; a[n]=-5..5`. It is made with [`str::parse`].
#[derive(Clone, Debug)]
pub struct Format {
    pub(super) text: String,
    pub(super) items: Vec<Item>,
    /// How many numbers have a name.
    pub(super) variables: usize,
}

/// A column of the text, from 0. It also tells the items apart.
pub(super) type Column = usize;

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) column: Column,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    EndLine,
    Word(String),
    /// One number, which later items may refer to.
    Number {
        variable: Option<usize>,
        low: Expr,
        high: Expr,
        is_hidden: bool,
    },
    /// One line of values, or with `rows` that many.
    List {
        rows: Option<Expr>,
        len: Expr,
        values: Values,
        order: Order,
    },
    /// Each repetition takes one of the `choices`.
    Repeat {
        count: Expr,
        choices: Vec<Vec<Item>>,
    },
    /// A line for each edge, which goes on with `rest`. Vertices are numbered from `first`.
    Graph {
        shape: Shape,
        vertices: Expr,
        edges: Expr,
        first: i128,
        rest: Vec<Item>,
    },
}

#[derive(Clone, Debug)]
pub(super) enum Values {
    Numbers(Expr, Expr),
    /// Written with no spaces between them.
    Letters(Vec<char>),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Order {
    pub(super) is_sorted: bool,
    pub(super) is_distinct: bool,
}

/// None has a loop or a repeated edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Any,
    Connected,
    /// Each edge leads to a larger vertex.
    Acyclic,
}

#[derive(Clone, Debug)]
pub(super) enum Expr {
    Constant(i128),
    Variable(usize),
    Apply(Operator, Box<[Expr; 2]>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

/// No number is further from zero, so that sums and differences of them cannot overflow.
pub(super) const LARGEST: i128 = 10i128.pow(36);

impl Expr {
    pub(super) fn apply(operator: Operator, left: Self, right: Self) -> Self {
        Self::Apply(operator, Box::new([left, right]))
    }

    /// Gives none for an overflow or a division by zero.
    pub(super) fn value(&self, variable: &impl Fn(usize) -> Option<i128>) -> Option<i128> {
        let (operator, operands) = match self {
            Self::Constant(value) => return Some(*value),
            Self::Variable(index) => return variable(*index),
            Self::Apply(operator, operands) => (operator, operands),
        };
        let (left, right) = (operands[0].value(variable)?, operands[1].value(variable)?);
        let value = match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left.checked_mul(right)?,
            Operator::Divide => left.checked_div(right)?,
            Operator::Power => left.checked_pow(right.try_into().ok()?)?,
            Operator::Min => left.min(right),
            Operator::Max => left.max(right),
        };
        (value.unsigned_abs() <= LARGEST as u128).then_some(value)
    }

    pub(super) fn first_variable(&self) -> Option<usize> {
        match self {
            Self::Constant(_) => None,
            Self::Variable(index) => Some(*index),
            Self::Apply(_, operands) => operands.iter().find_map(Self::first_variable),
        }
    }
}

/// What is wrong with a format, and where.
#[derive(Clone, Debug)]
pub(super) struct Mistake {
    pub(super) column: Column,
    pub(super) message: String,
}

impl Mistake {
    pub(super) fn at<T>(column: Column, message: impl fmt::Display) -> Result<T, Self> {
        Err(Self { column, message: message.to_string() })
    }

    /// The message, and the text with a caret under the column.
    pub(super) fn shown_in(&self, text: &str) -> anyhow::Error {
        let start = self.column.saturating_sub(80);
        let line = text.chars().skip(start).take(160).map(|letter| if letter.is_control() { ' ' } else { letter });
        let (line, indent) = (crate::text::printable(&line.collect::<String>()), " ".repeat(self.column - start));
        anyhow::anyhow!("column {} of the input's format: {}\n  {line}\n  {indent}^", self.column + 1, self.message)
    }
}
