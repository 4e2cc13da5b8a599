//! The bundler, from projects on disk to programs that run.

mod by_types;
mod clipboard;
mod command;
mod differences;
mod errors;
mod kinds;
mod limits;
mod minify;
mod new;
mod notices;
mod output;
mod own_build;
mod project;
mod provided;
mod reuse;
mod sandboxes;
mod traps;
mod watch;
