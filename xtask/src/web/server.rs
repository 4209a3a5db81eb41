//! Serves the files of one folder on the loopback address.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::{fs, thread};

/// The most bytes of a request that are read. An address may hold a long line.
const MAX_REQUEST: u64 = 4 << 20;

/// Answers for ever. The files appear in every folder of the site, as the page must work in any.
pub(super) fn serve(listener: &TcpListener, folder: &Path) {
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // A browser that has gone away needs no answer.
            scope.spawn(move || answer(&stream, folder).ok());
        }
    });
}

fn answer(mut stream: &TcpStream, folder: &Path) -> io::Result<()> {
    let lines = BufReader::new(stream.take(MAX_REQUEST)).lines().map_while(Result::ok);
    let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
    let address = head.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default();
    let name = address.split('?').next().and_then(|path| path.rsplit('/').next());
    let name = name.filter(|name| !name.is_empty()).unwrap_or("index.html");
    // Only a name that the folder lists is opened, so no address leads out of it.
    let Some(file) = fs::read_dir(folder)?.flatten().find(|file| file.file_name() == name) else {
        return write!(stream, "HTTP/1.0 404 Not Found\r\n\r\n");
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "text/plain; charset=utf-8",
    };
    let content = fs::read(file.path())?;
    write!(
        stream,
        "HTTP/1.0 200 OK\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\r\n",
        content.len()
    )?;
    stream.write_all(&content)
}
