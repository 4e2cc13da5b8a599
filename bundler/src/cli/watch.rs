//! `--watch`: waiting for a source to be saved.

use anyhow::{Context, Result};
use notify::event::ModifyKind;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{channel, Receiver};
use std::time::{Duration, Instant, SystemTime};

/// One save is several events. It is over when none has come for this long.
const SETTLED: Duration = Duration::from_millis(60);

/// Watches folders rather than files, since an editor may save by replacing the file.
pub struct Saves {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    sources: BTreeSet<PathBuf>,
}

impl Saves {
    pub fn new() -> Result<Saves> {
        let (sender, events) = channel();
        let watcher = notify::recommended_watcher(sender).context("cannot watch files")?;
        Ok(Saves { watcher, events, sources: BTreeSet::new() })
    }

    pub fn is_idle(&self) -> bool {
        self.sources.is_empty()
    }

    /// Adds `sources`, which were read after `started`. Returns whether a new one changed before it was watched.
    ///
    /// Earlier sources stay: a run that fails early reads only some of them.
    pub fn add(&mut self, sources: &[PathBuf], started: SystemTime) -> Result<bool> {
        let spellings: BTreeSet<PathBuf> = sources.iter().flat_map(|source| spellings(source)).collect();
        // Watched afresh each time, as a folder too may have been replaced.
        let folders = spellings.union(&self.sources).filter_map(|path| path.ancestors().skip(1).find(|it| it.is_dir()));
        for folder in folders.collect::<BTreeSet<_>>() {
            let watched = self.watcher.watch(folder, RecursiveMode::NonRecursive);
            watched.with_context(|| format!("cannot watch {}", folder.display()))?;
        }
        let during = started..=SystemTime::now();
        let is_fresh =
            |path: &PathBuf| path.metadata().and_then(|it| it.modified()).is_ok_and(|at| during.contains(&at));
        let missed = spellings.difference(&self.sources).any(is_fresh);
        self.sources.extend(spellings);
        Ok(missed)
    }

    /// Returns once a source has been written, replaced, created or removed.
    pub fn wait(&self) -> Result<()> {
        while !self.concerns(self.events.recv()?) {}
        let mut deadline = Instant::now() + SETTLED;
        while let Ok(event) = self.events.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            if self.concerns(event) {
                deadline = Instant::now() + SETTLED;
            }
        }
        Ok(())
    }

    fn concerns(&self, event: notify::Result<Event>) -> bool {
        // After an error or an overflow, a save may have been missed.
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else { return true };
        let leads_to_source = |path: &PathBuf| self.sources.iter().any(|source| source.starts_with(path));
        // A folder of cases is a source too. Editors keep their own files under hidden names.
        let joins_source = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            path.parent().is_some_and(|folder| self.sources.contains(folder))
                && !name.starts_with('.')
                && !name.ends_with('~')
        };
        match event.kind {
            EventKind::Create(_) | EventKind::Modify(ModifyKind::Name(_)) if event.paths.iter().any(joins_source) => {
                true
            }
            EventKind::Access(_) => false,
            EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
                event.paths.iter().any(leads_to_source)
            }
            _ => event.paths.iter().any(|path| self.sources.contains(path)),
        }
    }
}

/// The paths under which events about `source` arrive: in its real folder, and at its target if it is a link.
fn spellings(source: &Path) -> impl Iterator<Item = PathBuf> {
    let in_real_folder = source
        .ancestors()
        .skip(1)
        .find_map(|folder| Some(folder.canonicalize().ok()?.join(source.strip_prefix(folder).ok()?)));
    in_real_folder.into_iter().chain(source.canonicalize().ok())
}
