//! `cargo paste listen`, with requests shaped as Competitive Companion's.

use crate::sandbox::{program, Running, Sandbox, SUM};
use serde_json::{json, Value};
use std::io::{Read, Write};
use std::net::TcpStream;

const HEADERS: &str = "Host: localhost:1\r\nContent-Type: application/json\r\nOrigin: moz-extension://1";

struct Listener(Running, u16);

impl Listener {
    fn start(sandbox: &Sandbox) -> Self {
        let running = Running::start(&mut sandbox.paste("listen --port 0"));
        let port = running.until("listening").split([' ', ':']).find_map(|word| word.parse().ok()).unwrap();
        Self(running, port)
    }

    /// The status of the reply.
    fn send(&self, head: &str, len: usize, body: &str) -> u16 {
        let mut stream = TcpStream::connect(("127.0.0.1", self.1)).unwrap();
        stream.write_all(format!("{head}\r\nContent-Length: {len}\r\n\r\n{body}").as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply.split(' ').nth(1).unwrap().parse().unwrap()
    }

    fn post(&self, problem: &Value) -> u16 {
        let body = problem.to_string();
        self.send(&format!("POST / HTTP/1.1\r\n{HEADERS}"), body.len(), &body)
    }
}

fn problem(name: &str, samples: &[(&str, &str)]) -> Value {
    let tests: Vec<Value> = samples.iter().map(|(input, output)| json!({"input": input, "output": output})).collect();
    let url = format!("https://example.org/{}", name.len());
    json!({"name": name, "group": "A round", "url": url, "memoryLimit": 64, "timeLimit": 1500, "tests": tests})
}

#[test]
fn a_contest_reaches_verify_and_a_missing_solution_is_made_from_the_template() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.rs", program(SUM)).run(&mut sandbox.paste("new . --letters a --template mine.rs")).exits(0);
    sandbox.write("src/bin/a.rs", "// mine");
    let (listener, mut second) = (Listener::start(&sandbox), problem("A. Talk", &[]));
    second["interactive"] = true.into();
    assert_eq!(
        [listener.post(&second), listener.post(&problem("B2 - Sum", &[("3\u{a0}4\r\n", "7"), ("1\n", "")]))],
        [200; 2]
    );
    listener.0.until("B2 - Sum: 2 samples");
    assert_eq!([sandbox.read("src/bin/a.rs"), sandbox.read("src/bin/b2.rs")], ["// mine".into(), program(SUM)]);
    assert_eq!(sandbox.read("test/b2/sample-1.in"), "3 4\n");
    let outcome = sandbox.verify("b2 --json").exits(0);
    assert_eq!(outcome.verdicts(), "sample-1=AC sample-2=RAN");
    let result = outcome.result();
    let known = json!([result["time_limit_ms"], result["memory_limit_kib"], result["problem"]]);
    assert_eq!(known, json!([1500, 65536, "https://example.org/8"]));
    sandbox.write("src/bin/a.rs", program(SUM)).write("test/a/1.in", "");
    sandbox.verify("--all").exits(2).says("a: the problem is interactive").says("1 of 2 targets accepted");
}

#[test]
fn only_samples_that_nobody_has_touched_are_replaced() {
    let sandbox = Sandbox::new();
    let listener = Listener::start(&sandbox);
    sandbox.case("test/a/sample-1", "mine", "mine");
    listener.post(&problem("A. Sum", &[("1\n", "1\n"), ("2\n", "2\n"), ("3\n", "3\n")]));
    sandbox.write("test/a/sample-3.out", "edited");
    listener.post(&problem("A. Sum", &[("4\n", "4\n")]));
    let answers = [1, 2, 3].map(|number| sandbox.read(&format!("test/a/sample-{number}.out")));
    assert_eq!(
        (answers, sandbox.path("test/a/sample-4.in").exists()),
        (["mine", "4\n", "edited"].map(String::from), false)
    );
    listener.post(&problem("A. Of another round", &[("5\n", "5\n")]));
    assert!(sandbox.read("test/a_2/sample-1.in") == "5\n" && sandbox.path("a_2.rs").exists());
}

#[test]
fn a_page_a_large_request_and_a_path_get_nowhere() {
    let sandbox = Sandbox::new();
    let (listener, body) = (Listener::start(&sandbox), problem("A. Sum", &[]).to_string());
    let post = format!("POST / HTTP/1.1\r\n{HEADERS}");
    for (from, to, status) in [
        ("moz-extension://1", "https://example.org", 403),
        ("moz-extension://1", "null", 403),
        ("localhost:1", "localhost.example.org:1", 403),
        ("application/json", "text/plain; application/json", 415),
        ("POST", "OPTIONS", 405),
    ] {
        assert_eq!(listener.send(&post.replace(from, to), body.len(), &body), status, "{to}");
    }
    assert_eq!([listener.send(&post, 1 << 30, ""), listener.send(&post, 2, "{}")], [413, 400]);
    assert!(!sandbox.path("test").exists());
    assert_eq!(listener.post(&problem("../../up\n\x1b[2J", &[("1", "1")])), 200);
    assert!(!listener.0.until("1 sample").contains('\x1b') && sandbox.path("test/up_2j/sample-1.in").exists());
}

#[test]
fn the_first_version_of_a_statement_is_read_and_a_later_one_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(SUM)).case("test/a/1", "1 2", "3");
    let first = "\u{feff}version = 1\r\nname = 'A'\r\ntime-limit-ms = 2500\r\nmemory-limit-mib = 99\r\n[samples]\r\nsample-1 = '0'";
    sandbox.write("test/a/problem.toml", first).verify("a.rs").exits(0).says("within 2.5 s and 99 MiB");
    sandbox.write("test/a/problem.toml", "version = 2\nname = []").verify("a.rs").exits(2).says("its version is 2");
}
