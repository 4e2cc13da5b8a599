//! The user's own cases, gathered from the places that hold any.

use super::case::{Saved, Terms};
use super::{compete, files, official, places, statement};
use crate::job::Job;
use crate::limits::Limits;
use crate::problems::Problem;
use crate::text::shown_path;
use anyhow::Result;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// How the name of a case that `stress` has found starts.
pub(crate) const FOUND_PREFIX: &str = "stress-";

pub(crate) struct Gathered {
    pub(super) cases: Vec<Saved>,
    pub(crate) terms: Terms,
    /// The places that hold any.
    pub(super) places: Vec<PathBuf>,
    pub(super) notes: Vec<String>,
    /// Where a new case goes, so that it is gathered too.
    pub(crate) home: PathBuf,
}

impl Gathered {
    fn new(job: &Job, near: &Path) -> Self {
        let terms = Terms::new(job.known_problem().map_or(Limits::DEFAULT, Problem::limits));
        let name = places::names(job).into_iter().next().unwrap_or_else(|| "main".into());
        Self { cases: Vec::new(), terms, places: Vec::new(), notes: Vec::new(), home: near.join("test").join(name) }
    }

    /// The cases of `folder` itself, or else the job's cases within it.
    pub(super) fn within(job: &Job, folder: &Path) -> Result<Self> {
        let mut gathered = Self::new(job, folder);
        gathered.add_shared(job, folder, Vec::new())?;
        if gathered.cases.is_empty() {
            gathered.add_own(job, folder)?;
            gathered.add_first_shared(job, &[folder.to_owned()])?;
        }
        Ok(gathered)
    }

    /// All the places named for the job in the nearest folder that has any, or else the nearest shared one.
    pub(crate) fn nearby(job: &Job) -> Result<Self> {
        let mut gathered = Self::new(job, &places::home(job));
        for near in &job.nearby {
            gathered.add_own(job, near)?;
            if !gathered.places.is_empty() {
                let own_folder = gathered.places.iter().find(|place| place.is_dir()).cloned();
                gathered.home = own_folder.unwrap_or_else(|| Self::new(job, near).home);
                break;
            }
        }
        gathered.add_first_shared(job, &job.nearby)?;
        // Editors keep `a_1.in` beside `a.rs`. So does a user who redirects an output, which is why these come last.
        if let Some(beside) =
            job.file.as_ref().and_then(|file| file.path.parent()).filter(|_| gathered.cases.is_empty())
        {
            gathered.add_named(job, beside, &places::neighbours(job, beside))?;
        }
        Ok(gathered)
    }

    fn add_own(&mut self, job: &Job, near: &Path) -> Result<()> {
        // Where letter case does not count, several names lead to one place.
        let mut seen = HashSet::new();
        for place in places::own(job, near) {
            if place.canonicalize().is_ok_and(|real| seen.insert(real)) {
                let is_described = place.join(statement::FILE).is_file() || is_competes(&place);
                let cases = self.read(&place)?;
                if is_described || !cases.is_empty() {
                    self.add(&place, cases);
                }
            }
        }
        Ok(())
    }

    /// Inputs with no answer and what `stress` has found add to the samples, wherever those are. So does a shared case
    /// that has the job's name.
    fn add_first_shared(&mut self, job: &Job, nearby: &[PathBuf]) -> Result<()> {
        let is_sample = |case: &Saved| case.expected.is_some() && !case.name.starts_with(FOUND_PREFIX);
        for near in nearby {
            for place in places::shared(job, near) {
                if self.terms.address.is_none() && !self.terms.is_interactive && !self.cases.iter().any(is_sample) {
                    self.add_shared(job, &place, places::neighbours(job, near))?;
                } else if !self.places.contains(&place) {
                    self.add_named(job, &place, &places::neighbours(job, near))?;
                }
            }
        }
        Ok(())
    }

    fn add_named(&mut self, job: &Job, place: &Path, neighbours: &[String]) -> Result<()> {
        let (names, mut cases) = (places::names(job), files::cases(place)?);
        cases.retain(|case| claim(&names, case).is_some() && claim(&names, case) >= claim(neighbours, case));
        if !cases.is_empty() {
            self.add(place, cases);
        }
        Ok(())
    }

    fn add_shared(&mut self, job: &Job, place: &Path, neighbours: Vec<String>) -> Result<()> {
        let (names, mut cases) = (places::names(job), self.read(place)?);
        cases.retain(|case| claim(&names, case) >= claim(&neighbours, case));
        if let Some(neighbour) = neighbours.first().filter(|_| cases.iter().any(|case| claim(&names, case).is_none())) {
            self.notes.push(format!(
                "{} is shared with other solutions, such as `{neighbour}`, so its cases may be another problem's; \
                 those in {} would be this one's alone",
                shown_path(place),
                shown_path(place.join(self.home.file_name().unwrap_or_default()))
            ));
        }
        if !cases.is_empty() {
            self.add(place, cases);
        }
        Ok(())
    }

    fn read(&mut self, place: &Path) -> Result<Vec<Saved>> {
        if is_competes(place) {
            return compete::read(place, &mut self.terms);
        } else if official::is_problem(place) {
            return Ok(Vec::new());
        }
        statement::apply(place, &mut self.terms)?;
        let cases = files::cases(place)?;
        if let [first, rest @ ..] = &files::stray_answers(place, &cases)?[..] {
            let others = if rest.is_empty() { String::new() } else { format!(", nor for {} more", rest.len()) };
            self.notes.push(format!("no input was found for {}{others}: name it NAME.in", shown_path(first)));
        }
        Ok(cases)
    }

    fn add(&mut self, place: &Path, mut cases: Vec<Saved>) {
        cases.retain(|case| self.places.is_empty() || self.cases.iter().all(|known| known.input != case.input));
        let mut names: HashSet<String> = self.cases.iter().map(|case| case.name.clone()).collect();
        for mut case in cases {
            while !names.insert(case.name.clone()) {
                case.name.push('+');
            }
            self.cases.push(case);
        }
        self.places.push(place.to_owned());
    }
}

fn is_competes(place: &Path) -> bool {
    place.extension().is_some_and(|extension| extension == "yml") && place.is_file()
}

/// How much of the case's name is one of these solutions' names.
fn claim(names: &[String], case: &Saved) -> Option<usize> {
    names.iter().filter_map(|name| places::claim(name, &case.name)).max()
}
