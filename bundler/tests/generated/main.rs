//! Seeded projects, each held to a build that the bundler has no part in.
//!
//! `PASTE_SEEDS=0..300 cargo test -p cargo-paste --test generated` runs a longer range than the usual few. A project
//! that fails is left on disk, and the message says where.

mod libraries;
mod trial;
mod workspaces;
