//! The bundler, from projects on disk to programs that run.

mod clipboard;
mod command;
mod errors;
mod kinds;
mod minify;
mod new;
mod notices;
mod output;
mod project;
mod sandboxes;
mod traps;
mod watch;
