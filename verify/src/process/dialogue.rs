//! Passing on what a program and its partner say to each other, and writing it down.

use super::lock;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const PROGRAM: &str = "solution:   ";
const PARTNER: &str = "interactor: ";
/// How long the last words may take to arrive, once both sides are gone.
const PATIENCE: Duration = Duration::from_secs(1);

/// Each side's input stays open until it is closed here too. So it is known who ended first, and who only followed.
pub(super) struct Dialogue {
    programs_input: Option<Arc<ChildStdin>>,
    partners_input: Option<Arc<ChildStdin>>,
    transcript: Arc<Mutex<Transcript>>,
    /// Disconnects when both relays have ended.
    relays: Receiver<()>,
}

impl Dialogue {
    /// Both children must have pipes for their input and output.
    pub(super) fn start(program: &mut Child, partner: &mut Child, file: &File) -> Result<Self> {
        let transcript = Arc::new(Mutex::new(Transcript { file: BufWriter::new(file.try_clone()?), speaker: None }));
        let (alive, relays) = mpsc::channel();
        let connect = |speaker, from: &mut Child, to: &mut Child| {
            let (from, to) = from.stdout.take().zip(to.stdin.take().map(Arc::new)).context("a pipe is missing")?;
            let (input, transcript, alive) = (to.clone(), transcript.clone(), alive.clone());
            std::thread::spawn(move || relay(speaker, from, &to, &transcript, alive));
            anyhow::Ok(Some(input))
        };
        let (partners_input, programs_input) =
            (connect(PROGRAM, program, partner)?, connect(PARTNER, partner, program)?);
        Ok(Self { programs_input, partners_input, transcript, relays })
    }

    pub(super) fn close_programs_input(&mut self) {
        self.programs_input = None;
    }

    pub(super) fn close_partners_input(&mut self) {
        self.partners_input = None;
    }

    pub(super) fn finish(self) -> io::Result<()> {
        let _ = self.relays.recv_timeout(PATIENCE);
        lock(&self.transcript).file.flush()
    }
}

fn relay(
    speaker: &'static str,
    mut from: impl Read,
    mut to: &ChildStdin,
    transcript: &Mutex<Transcript>,
    _alive: Sender<()>,
) {
    let mut buffer = [0; 1 << 14];
    while let Ok(len @ 1..) = from.read(&mut buffer) {
        // The speaker goes on whether or not anyone is still listening.
        let _ = lock(transcript).note(speaker, &buffer[..len]);
        let _ = to.write_all(&buffer[..len]);
    }
}

struct Transcript {
    file: BufWriter<File>,
    /// Who is in the middle of a line.
    speaker: Option<&'static str>,
}

impl Transcript {
    fn note(&mut self, speaker: &'static str, words: &[u8]) -> io::Result<()> {
        for line in words.split_inclusive(|&byte| byte == b'\n') {
            if self.speaker != Some(speaker) {
                write!(self.file, "{}{speaker}", if self.speaker.is_some() { "\n" } else { "" })?;
            }
            self.file.write_all(line)?;
            self.speaker = Some(speaker).filter(|_| !line.ends_with(b"\n"));
        }
        Ok(())
    }
}
