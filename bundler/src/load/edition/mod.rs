//! Keeping a library's meaning when it is compiled as another edition than its own.

mod backport;
mod conditions;
mod lints;
mod temporaries;
mod tokens;

use crate::diagnostic::Diagnostic;
use crate::edition::Edition;
use crate::project::Package;
pub use lints::Migration;
pub use tokens::{adapt, FileRole};

/// The way from a crate's own edition to the bundle's.
#[derive(Clone, Copy)]
struct Move {
    from: Edition,
    to: Edition,
}

impl Move {
    /// None if the crate's text means the same in both.
    fn of(package: &Package, to: Edition) -> Option<Move> {
        (package.edition != to && !package.hints.editions.contains(&to)).then_some(Move { from: package.edition, to })
    }

    fn changes_drop_order(self) -> Diagnostic {
        let Move { from, to } = self;
        Diagnostic::new(format!("this code of edition {from} may drop its values in another order as edition {to}"))
    }

    /// Whether the changes of `edition` come into force.
    fn enters(self, edition: Edition) -> bool {
        self.from < edition && edition <= self.to
    }

    /// Whether the changes of `edition` are undone.
    fn leaves(self, edition: Edition) -> bool {
        self.to < edition && edition <= self.from
    }
}
