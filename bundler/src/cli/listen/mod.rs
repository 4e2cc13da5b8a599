//! `cargo paste listen`: taking problems from the Competitive Companion browser extension.

mod http;
mod problem;

use super::output;
use super::project::Project;
use anyhow::{Context, Result};
use cargo_paste::Target;
use http::Refusal;
use problem::Problem;
use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, TcpListener, TcpStream};
use std::process::ExitCode;
use std::sync::Mutex;

/// The extension posts to all of these. Those of the best known editors come last, so that both can listen.
const PORTS: [u16; 7] = [10043, 10042, 6174, 4244, 1327, 10045, 27121];
/// How many requests are read at once on each address. A browser may open a connection and say nothing.
const READERS: usize = 8;

#[derive(clap::Args)]
#[command(
    after_help = "Run it in the project's folder, open a problem or a contest in the browser, and click the green plus of \
Competitive Companion. Samples and limits go to test/LETTER, and a missing solution is made from the template."
)]
pub struct Args {
    /// Listen on this port, which must be among the extension's custom ports [default: a free one that it posts to]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    // A template that cannot be read is better known before the round starts.
    Project::around(&Target::Only, None)?.map(|project| project.template()).transpose()?;
    let listeners = match args.port {
        Some(port) => bind(port).with_context(|| format!("cannot listen on port {port}"))?,
        None => {
            PORTS.into_iter().find_map(|port| bind(port).ok()).context("no port that the extension posts to is free")?
        }
    };
    let port = listeners[0].local_addr()?.port();
    output::note(&format!("listening on port {port}: click Competitive Companion in the browser; Ctrl-C stops"));
    let one_at_a_time = Mutex::new(());
    std::thread::scope(|scope| {
        for listener in listeners.iter().flat_map(|listener| [listener; READERS]) {
            scope.spawn(|| listener.incoming().flatten().for_each(|stream| serve(stream, &one_at_a_time)));
        }
    });
    Ok(ExitCode::SUCCESS)
}

/// A browser may take `localhost` for either loopback address.
fn bind(port: u16) -> io::Result<Vec<TcpListener>> {
    let first = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    match TcpListener::bind((Ipv6Addr::LOCALHOST, first.local_addr()?.port())) {
        Err(error) if error.kind() == io::ErrorKind::AddrInUse && port != 0 => Err(error),
        second => Ok([first].into_iter().chain(second).collect()),
    }
}

fn serve(mut stream: TcpStream, one_at_a_time: &Mutex<()>) {
    let Some(body) = http::read(&mut stream).transpose() else { return };
    let stored = body.and_then(|body| {
        let problem = Problem::parse(&body).map_err(|error| Refusal::new(400, format!("{error:#}")))?;
        let _turn = one_at_a_time.lock();
        problem.store().map_err(|error| Refusal::new(500, format!("{error:#}")))
    });
    if let Err(refusal) = &stored {
        output::warning(&format!("a request was not taken: {}", paste_verify::printable(&refusal.reason)));
    }
    http::reply(stream, stored.map_or_else(|refusal| refusal.status, |()| 200));
}
