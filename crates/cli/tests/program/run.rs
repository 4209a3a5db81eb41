//! Running the program.

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

pub(crate) struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub(crate) fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

/// Starts a shell script in a folder, with the program on its path.
pub(crate) fn start(script: &str, folder: &Path) -> Child {
    let programs = Path::new(env!("CARGO_BIN_EXE_remoteness")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).env("PATH", path).current_dir(folder);
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub(crate) fn run_in(script: &str, folder: &Path) -> Ran {
    start(script, folder).wait_with_output().unwrap().into()
}

/// Runs the program with these arguments, as a shell reads them, and this input.
pub(crate) fn run(arguments: &str, input: &str) -> Ran {
    let mut child = start(&format!("remoteness {arguments}"), Path::new("."));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap().into()
    })
}

/// Presses Ctrl-C, and waits for the end.
pub(crate) fn interrupt(child: Child) -> Ran {
    signal(child, &["INT"])
}

/// Sends some signals, and waits for the end. The input stays open until then.
pub(crate) fn signal(mut child: Child, names: &[&str]) -> Ran {
    let _input = child.stdin.take();
    let kills = Vec::from_iter(names.iter().map(|name| format!("kill -{name} {}", child.id())));
    assert_eq!(run_in(&kills.join(" && "), Path::new(".")).status, Some(0));
    child.wait_with_output().unwrap().into()
}

/// A position that the scan cannot finish.
pub(crate) fn hard_position() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let piles: Vec<u64> = (0..400).map(|_| rng.u64(..)).collect();
    format!(r#"{{"game":"moore","k":40,"piles":{piles:?}}}"#)
}
