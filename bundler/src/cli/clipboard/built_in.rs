//! The clipboard of Windows and macOS, which keeps a text by itself.

use anyhow::{bail, Result};
pub use copy as copy_to_display;

pub fn copy(text: &str) -> Result<()> {
    Ok(arboard::Clipboard::new()?.set_text(text)?)
}

pub fn hold() -> Result<()> {
    bail!("this system's clipboard needs no holder")
}
