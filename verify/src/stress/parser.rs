//! Reading a format.

use super::format::{Column, Expr, Format, Item, Kind, Mistake, Operator, Order, Shape, Values};
use super::lexer::{words, Word};

/// In characters. It also bounds the depth of an expression.
const LONGEST: usize = 2000;
const DEEPEST: usize = 32;

type Parsed<T> = Result<T, Mistake>;

impl std::str::FromStr for Format {
    type Err = anyhow::Error;

    /// The error shows the column of the mistake.
    fn from_str(text: &str) -> anyhow::Result<Self> {
        parse(text).map_err(|mistake| mistake.shown_in(text))
    }
}

pub(super) fn parse(text: &str) -> Parsed<Format> {
    if text.chars().nth(LONGEST).is_some() {
        return Mistake::at(LONGEST, format!("a format has at most {LONGEST} characters"));
    }
    let mut parser = Parser { words: words(text)?, next: 0, names: Vec::new(), variables: 0, depth: 0 };
    let items = parser.items()?;
    if *parser.peek(0) != Word::End || items.iter().all(|item| matches!(item.kind, Kind::EndLine)) {
        return parser.expected("an item such as `n=1..9`");
    }
    Ok(Format { text: text.to_owned(), items, variables: parser.variables })
}

struct Parser {
    words: Vec<(Column, Word)>,
    next: usize,
    /// The names in scope. Only that of a number has a variable.
    names: Vec<(String, Option<usize>)>,
    variables: usize,
    depth: usize,
}

impl Parser {
    fn peek(&self, ahead: usize) -> &Word {
        self.words.get(self.next + ahead).map_or(&Word::End, |(_, word)| word)
    }

    fn column(&self) -> Column {
        self.words[self.next].0
    }

    fn take(&mut self, word: &Word) -> bool {
        let is_there = self.peek(0) == word;
        self.next += usize::from(is_there);
        is_there
    }

    fn take_sign(&mut self, sign: &'static str) -> bool {
        self.take(&Word::Sign(sign))
    }

    fn take_name(&mut self, name: &str) -> bool {
        self.take(&Word::Name(name.to_owned()))
    }

    fn expect(&mut self, sign: &'static str) -> Parsed<()> {
        if self.take_sign(sign) {
            Ok(())
        } else {
            self.expected(&format!("`{sign}`"))
        }
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        Mistake::at(self.column(), format!("expected {what}"))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            return Mistake::at(self.column(), format!("this is nested more than {DEEPEST} deep"));
        }
        let names = self.names.len();
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        self.names.truncate(names);
        parsed
    }

    fn items(&mut self) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        while !matches!(self.peek(0), Word::End | Word::Sign("}" | "|")) {
            items.push(Item { column: self.column(), kind: self.item()? });
        }
        Ok(items)
    }

    fn item(&mut self) -> Parsed<Kind> {
        match (self.peek(0).clone(), self.peek(1)) {
            (Word::Sign(";"), _) => self.expect(";").map(|()| Kind::EndLine),
            (Word::Sign(","), _) => Mistake::at(self.column(), "separate items with spaces, and lines with `;`"),
            (Word::Quoted(letters), _) => {
                self.next += 1;
                Ok(Kind::Word(letters.into_iter().collect()))
            }
            (Word::Name(name), Word::Sign("=" | "[")) => self.named(name),
            (Word::Name(name), Word::Sign("(")) if !matches!(name.as_str(), "min" | "max") && !self.is_known(&name) => {
                self.graph(&name)
            }
            _ => {
                let count = self.sum()?;
                if !self.take_sign("*") {
                    let high = if self.take_sign("..") { self.sum()? } else { count.clone() };
                    return Ok(Kind::Number { variable: None, low: count, high, is_hidden: false });
                }
                self.expect("{")?;
                let mut choices = vec![self.nested(Self::items)?];
                while self.take_sign("|") {
                    choices.push(self.nested(Self::items)?);
                }
                self.expect("}").map(|()| Kind::Repeat { count, choices })
            }
        }
    }

    fn is_known(&self, name: &str) -> bool {
        self.names.iter().any(|(known, _)| known == name)
    }

    fn named(&mut self, name: String) -> Parsed<Kind> {
        self.next += 1;
        let mut lengths = Vec::new();
        while lengths.len() < 2 && self.take_sign("[") {
            lengths.push(self.sum()?);
            self.expect("]")?;
        }
        self.expect("=")?;
        let (len, rows, column) = (lengths.pop(), lengths.pop(), self.column());
        let (values, order) = self.values(len.as_ref())?;
        let (kind, variable) = match (len, values) {
            (None, _) if order.is_sorted || order.is_distinct => {
                return Mistake::at(column, format!("this needs a list, as in `{name}[n]=`"));
            }
            (None, Values::Numbers(low, high)) => {
                let variable = Some(self.variables);
                self.variables += 1;
                (Kind::Number { variable, low, high, is_hidden: name.starts_with('_') }, variable)
            }
            (len, values) => (Kind::List { rows, len: len.unwrap_or(Expr::Constant(1)), values, order }, None),
        };
        self.names.push((name, variable));
        Ok(kind)
    }

    fn values(&mut self, len: Option<&Expr>) -> Parsed<(Values, Order)> {
        for (name, first) in [("perm", 1), ("perm0", 0)] {
            if self.take_name(name) {
                let last =
                    Expr::apply(Operator::Add, len.cloned().unwrap_or(Expr::Constant(0)), Expr::Constant(first - 1));
                return Ok((
                    Values::Numbers(Expr::Constant(first), last),
                    Order { is_sorted: false, is_distinct: true },
                ));
            }
        }
        let is_distinct = self.take_name("distinct");
        let order =
            Order { is_sorted: self.take_name("sorted"), is_distinct: self.take_name("distinct") || is_distinct };
        if let Word::Quoted(letters) = self.peek(0) {
            let alphabet = alphabet(letters, self.column())?;
            self.next += 1;
            return Ok((Values::Letters(alphabet), order));
        }
        let column = self.column();
        let low = self.sum()?;
        let high = if self.take_sign("..") { self.sum()? } else { low.clone() };
        match low.value(&|_| None).zip(high.value(&|_| None)) {
            Some((low, high)) if low > high => Mistake::at(column, format!("the range {low}..{high} is empty")),
            _ => Ok((Values::Numbers(low, high), order)),
        }
    }

    fn graph(&mut self, name: &str) -> Parsed<Kind> {
        let (plain, first) = name.strip_suffix('0').map_or((name, 1), |plain| (plain, 0));
        let shape = match plain {
            "tree" | "connected" => Shape::Connected,
            "graph" => Shape::Any,
            "dag" => Shape::Acyclic,
            _ => return self.expected("`tree(n)`, `graph(n,m)`, `connected(n,m)` or `dag(n,m)`"),
        };
        self.next += 2;
        let vertices = self.sum()?;
        let edges = match plain {
            "tree" => Expr::apply(Operator::Subtract, vertices.clone(), Expr::Constant(1)),
            _ => self.expect(",").and_then(|()| self.sum())?,
        };
        self.expect(")")?;
        let mut rest = Vec::new();
        if self.take_sign("{") {
            rest = self.nested(Self::items)?;
            self.expect("}")?;
        }
        Ok(Kind::Graph { shape, vertices, edges, first, rest })
    }

    fn sum(&mut self) -> Parsed<Expr> {
        let mut sum = self.product()?;
        loop {
            let operator = match self.peek(0) {
                Word::Sign("+") => Operator::Add,
                Word::Sign("-") => Operator::Subtract,
                _ => return Ok(sum),
            };
            self.next += 1;
            sum = Expr::apply(operator, sum, self.product()?);
        }
    }

    fn product(&mut self) -> Parsed<Expr> {
        let mut product = self.power()?;
        loop {
            let operator = match (self.peek(0), self.peek(1)) {
                (Word::Sign("*"), next) if *next != Word::Sign("{") => Operator::Multiply,
                (Word::Sign("/"), _) => Operator::Divide,
                _ => return Ok(product),
            };
            self.next += 1;
            product = Expr::apply(operator, product, self.power()?);
        }
    }

    fn power(&mut self) -> Parsed<Expr> {
        if self.take_sign("-") {
            return Ok(Expr::apply(Operator::Subtract, Expr::Constant(0), self.nested(Self::power)?));
        }
        let base = self.atom()?;
        Ok(if self.take_sign("^") { Expr::apply(Operator::Power, base, self.nested(Self::power)?) } else { base })
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let (column, word) = self.words[self.next].clone();
        if !matches!(word, Word::Number(_) | Word::Name(_) | Word::Sign("(")) {
            return self.expected("a number, or the name of an earlier one");
        }
        self.next += 1;
        match word {
            Word::Number(value) => Ok(Expr::Constant(value)),
            Word::Name(name) if matches!(name.as_str(), "min" | "max") && self.take_sign("(") => {
                let left = self.nested(Self::sum)?;
                let right = self.expect(",").and_then(|()| self.nested(Self::sum))?;
                self.expect(")").map(|()| Expr::apply(if name == "min" { Operator::Min } else { Operator::Max }, left, right))
            }
            Word::Name(name) => match self.names.iter().rfind(|(known, _)| *known == name) {
                Some((_, Some(variable))) => Ok(Expr::Variable(*variable)),
                Some(_) => Mistake::at(column, format!("`{name}` is not one number")),
                None => Mistake::at(
                    column,
                    format!("`{name}` has no value yet: give it one first, as in `{name}=1..9`, or quote letters, as in \"a-z\""),
                ),
            },
            _ => {
                let inner = self.nested(Self::sum)?;
                self.expect(")").map(|()| inner)
            }
        }
    }
}

/// `a-c` stands for `abc`. A hyphen that is not between two letters or two digits stands for itself.
fn alphabet(mut written: &[char], column: Column) -> Parsed<Vec<char>> {
    let mut letters = Vec::new();
    loop {
        let (range, rest) = match *written {
            [first, '-', last, ref rest @ ..] if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() => {
                (first..=last, rest)
            }
            [letter, ref rest @ ..] => (letter..=letter, rest),
            [] if letters.is_empty() => return Mistake::at(column, "this alphabet has no letters"),
            [] => return Ok(letters),
        };
        if range.is_empty()
            || range.clone().any(|it| it.is_ascii_alphanumeric() != range.start().is_ascii_alphanumeric())
        {
            return Mistake::at(column, format!("`{}-{}` is no range of letters", range.start(), range.end()));
        }
        let new: Vec<char> = range.filter(|letter| !letters.contains(letter)).collect();
        letters.extend(new);
        written = rest;
    }
}
