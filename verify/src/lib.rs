//! Judges one source file on a set of cases, as an online judge would.
//!
//! A [`Job`] names the source, its problem and where cases may be. [`verify`] finds the cases, compiles the source,
//! runs it on each under a [`Supervisor`], and returns a [`Report`]. [`stress`] searches for an input on which it fails,
//! and shrinks that.

mod answer;
mod cache;
mod compare;
mod compile;
mod crash;
mod external;
mod job;
mod limits;
mod marker;
mod panel;
mod problems;
mod process;
mod referee;
mod report;
mod session;
mod stress;
mod suite;
mod text;
mod tokens;
mod trial;

pub use answer::{Expected, Fault, Mismatch};
pub use compile::Compiler;
pub use external::External;
pub use job::{Data, Job, Options, Program, SolutionFile};
pub use limits::Limits;
pub use marker::{is_of_library_checker, parse_tolerance, Marker};
pub use panel::{Panel, PanelLine, Title};
pub use problems::{GeneratedCase, Problem};
pub use process::{supervise, Supervisor};
pub use report::{CaseReport, Report, Source, Summary, Verdict};
pub use session::{verify, Progress};
pub use stress::{stress, Finding, Format, Inputs, Search, Stage, Stressed};
pub use suite::{case_places, Sample, Statement};
pub use text::{printable, read_text, shown_path};
