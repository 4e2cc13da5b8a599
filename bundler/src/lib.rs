//! Turns a contest solution and whatever it uses into one `main.rs`.
//!
//! [`bundle`] runs a row of passes: `locate → load → resolve → prune → expand → relocate → audit → print → probe → check`.
//!
//! ```
//! use cargo_paste::{bundle, Options, Target};
//!
//! let options = Options { check: false, ..Options::default() };
//! let bundle = bundle(&Target::Ready("convolution_mod".into()), &options)?;
//! assert!(bundle.code.contains("fn main()"));
//! # Ok::<(), cargo_paste::Error>(())
//! ```

#![warn(missing_docs)]

mod audit;
mod check;
mod diagnostic;
mod edition;
mod expand;
mod judges;
mod load;
mod locate;
mod options;
mod pipeline;
mod print;
mod probe;
mod project;
mod prune;
mod relocate;
mod resolve;
mod syntax;
mod toolchain;

pub use diagnostic::ErrorKind;
pub use edition::Edition;
pub use judges::{Judge, Limit};
pub use locate::{workspace_targets, WorkspaceTarget};
pub use options::{Options, Target};
pub use pipeline::{bundle, Bundle, Error};
pub use print::Part;
pub use project::carried::{library_files, ReadySolution};
pub use prune::KeptItem;
