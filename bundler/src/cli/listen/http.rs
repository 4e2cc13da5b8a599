//! One request: a POST of JSON that no web page can have sent.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

const LARGEST_HEAD: usize = 64 << 10;
const LARGEST_BODY: usize = 16 << 20;
const PATIENCE: Duration = Duration::from_secs(5);
const EXTENSIONS: [&str; 3] = ["chrome-extension://", "moz-extension://", "safari-web-extension://"];

pub struct Refusal {
    pub status: u16,
    pub reason: String,
}

impl Refusal {
    pub fn new(status: u16, reason: impl Into<String>) -> Self {
        Self { status, reason: reason.into() }
    }
}

/// A stream that must be read by a certain time.
struct Timed<'a>(&'a TcpStream, Instant);

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A timeout of zero is an error, as it should be.
        self.0.set_read_timeout(Some(self.1.saturating_duration_since(Instant::now())))?;
        self.0.read(buffer)
    }
}

/// The request's body, or none if the other side says nothing at all.
pub fn read(stream: &mut TcpStream) -> Result<Option<Vec<u8>>, Refusal> {
    let (mut source, mut bytes) = (Timed(stream, Instant::now() + PATIENCE), Vec::new());
    let cut_short = || Refusal::new(400, "it was cut short");
    let (start, len, waits) = loop {
        let mut chunk = [0; 4096];
        match source.read(&mut chunk) {
            Ok(len @ 1..) => bytes.extend(&chunk[..len]),
            _ if bytes.is_empty() => return Ok(None),
            _ => return Err(cut_short()),
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        match request.parse(&bytes).map_err(|error| Refusal::new(400, format!("it is not HTTP: {error}")))? {
            httparse::Status::Complete(start) => break (start, admit(&request)?, header(&request, "expect").is_some()),
            _ if bytes.len() > LARGEST_HEAD => return Err(Refusal::new(431, "its headers are too long")),
            _ => {}
        }
    };
    if waits {
        source.0.write_all(b"HTTP/1.1 100 Continue\r\n\r\n").map_err(|_| cut_short())?;
    }
    let mut body = vec![0; len];
    bytes[start..].chain(source).read_exact(&mut body).map_err(|_| cut_short())?;
    Ok(Some(body))
}

fn header(request: &httparse::Request, name: &str) -> Option<String> {
    let header = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
    Some(String::from_utf8_lossy(header.value).trim().to_ascii_lowercase())
}

/// Gives the body's length. A page cannot post JSON to another site unasked, nor hide its origin or the host it meant.
fn admit(request: &httparse::Request) -> Result<usize, Refusal> {
    let require = |holds: bool, status, reason: &str| if holds { Ok(()) } else { Err(Refusal::new(status, reason)) };
    let is_extension = |origin: String| EXTENSIONS.iter().any(|scheme| origin.starts_with(scheme));
    let is_loopback = |host: String| {
        let name =
            host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok()).map_or(&*host, |(name, _)| name);
        ["localhost", "127.0.0.1", "[::1]"].contains(&name)
    };
    let is_json = |kind: String| kind.split(';').next().is_some_and(|kind| kind.trim() == "application/json");
    require(header(request, "origin").is_none_or(is_extension), 403, "it comes from a web page")?;
    require(header(request, "host").is_some_and(is_loopback), 403, "it is meant for another host")?;
    require(request.method == Some("POST"), 405, "it is not a POST")?;
    require(header(request, "content-type").is_some_and(is_json), 415, "it is not of the type application/json")?;
    let len = header(request, "content-length").and_then(|len| len.parse().ok());
    let len = len.ok_or_else(|| Refusal::new(411, "it does not give its length"))?;
    require(len <= LARGEST_BODY, 413, &format!("it is larger than {} MiB", LARGEST_BODY >> 20)).map(|()| len)
}

pub fn reply(mut stream: TcpStream, status: u16) {
    let word = if status == 200 { "OK" } else { "Refused" };
    let _ = stream
        .write_all(format!("HTTP/1.1 {status} {word}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").as_bytes());
    let _ = stream.shutdown(Shutdown::Write);
    // Closing with bytes unread would reset the connection, and lose the reply.
    let _ = io::copy(&mut Timed(&stream, Instant::now() + PATIENCE), &mut io::sink());
}
