//! Where in a crate the walk stands.

use std::path::Path;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Code,
    /// The right side of a macro's rule.
    Transcriber,
    /// What a macro or an attribute is given. It may match on any of it, so nothing is taken out.
    Arguments,
}

/// What is known of the surroundings of a token.
#[derive(Clone)]
pub struct Place {
    pub mode: Mode,
    /// Where `mod name;` looks.
    pub folder: Rc<Path>,
    /// What `#[path]` is relative to.
    pub path_base: Rc<Path>,
    pub module_path: Rc<str>,
    /// In the solution's own file, whose text and lines are kept.
    pub is_verbatim: bool,
    pub is_crate_root: bool,
    /// In a module that the judge's `cfg` may turn off.
    pub is_conditional: bool,
    pub is_in_definition: bool,
    /// Inside a macro's `$(…)*`.
    pub is_repeated: bool,
}

impl Place {
    pub fn root(file: &Path, crate_name: &str, is_verbatim: bool) -> Place {
        let folder: Rc<Path> = file.parent().unwrap_or(Path::new("")).into();
        Place {
            mode: Mode::Code,
            path_base: folder.clone(),
            folder,
            module_path: crate_name.into(),
            is_verbatim,
            is_crate_root: true,
            is_conditional: false,
            is_in_definition: false,
            is_repeated: false,
        }
    }

    pub fn with(&self, mode: Mode) -> Place {
        Place { mode, ..self.clone() }
    }

    pub fn inside(&self, module: &str, folder: &Path, is_conditional: bool) -> Place {
        Place {
            // A macro cannot tell that a module came from a file, nor match on what the file held.
            mode: if self.mode == Mode::Arguments { Mode::Code } else { self.mode },
            folder: folder.into(),
            module_path: format!("{}::{module}", self.module_path).into(),
            is_crate_root: false,
            is_conditional: self.is_conditional || is_conditional,
            ..self.clone()
        }
    }
}
