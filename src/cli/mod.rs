//! The command line: flags in, the engine's answer out.

mod flags;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::FromArgMatches;
use clap::error::ErrorKind;

use self::flags::{Flags, FormatFlag};
use crate::draw::Direction;
use crate::engine::{Engine, Format};
use crate::export::text::printable;
use crate::import::{Input, Notice, ReadOptions, Role};
use crate::model::Query;
use crate::summarize::Method;

/// Runs the command.
pub fn main() -> ExitCode {
    let mut command = flags::command();
    let matches = command.get_matches_mut();
    let flags = Flags::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if flags.terms && flags.format == FormatFlag::Svg {
        command.error(ErrorKind::ArgumentConflict, "--terms prints a table, so use --format csv or json").exit();
    }
    let options = flags::options(&matches);
    if let Err(error) = options.validate() {
        command.error(ErrorKind::InvalidValue, error).exit();
    }
    let printed = run(&flags, &options).and_then(|text| match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("Could not print the result: {error}").into())
        }
        _ => Ok(()),
    });
    printed.map_or_else(
        |error| {
            say("error", &error.to_string());
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(flags: &Flags, options: &ReadOptions) -> Result<String, Box<dyn Error>> {
    let stated = [(&flags.weights, Role::Weights), (&flags.mapping, Role::Mapping)];
    let stated =
        stated.into_iter().filter_map(|(path, role)| Some(input(path.as_deref()?).map(|input| input.with_role(role))));
    let inputs = flags.files.iter().map(|path| input(path)).chain(stated).collect::<Result<Vec<_>, _>>()?;
    let mut session = with_progress("reading", |progress| Engine::open(&inputs, options, &[], None, progress))?;
    session.dataset.report.notices.iter().for_each(|notice| say("notice", &notice.message));
    if let Some(path) = &flags.suggestions {
        std::fs::write(path, session.suggestion_table())
            .map_err(|error| format!("Could not write {}: {error}.", path.display()))?;
    }

    let query = Query {
        root: flags.root.clone(),
        pins: flags.pin.clone(),
        excluded: flags.exclude.clone(),
        decay: flags.decay,
        theta: flags.theta,
    };
    let resolved = session.resolved(&query)?;
    session.inside(&resolved.weighted, &query.pins)?;
    let picks = with_progress("solving", |progress| resolved.picks(flags.method, flags.k, progress))?;
    if picks.len() < flags.k {
        let reason = match flags.method {
            Method::Cagg if picks.len() < resolved.problem().max_k() => "as only so many nodes reach theta",
            _ if picks.len() < resolved.problem().weighted() => "the number of nodes that are not excluded",
            _ => "the number of weighted nodes",
        };
        let message = format!("k is lowered from {} to {}, {reason}.", flags.k, picks.len());
        say("notice", &message);
        session.dataset.report.notices.push(Notice { kind: "k-lowered".into(), count: 1, message, rows: Vec::new() });
    }
    Ok(session.write(&resolved, flags.method, &picks, &format(flags)))
}

fn input(path: &Path) -> Result<Input, String> {
    Input::from_path(path).map_err(|error| format!("Could not open {}: {error}. Check the path.", path.display()))
}

fn format(flags: &Flags) -> Format {
    match flags.format {
        FormatFlag::Json if flags.terms => Format::TermsJson,
        _ if flags.terms => Format::TermsCsv,
        FormatFlag::Text => Format::Text,
        FormatFlag::Json => Format::Json,
        FormatFlag::Csv => Format::Csv,
        FormatFlag::Svg => {
            let names = flags.files.iter().chain(&flags.weights).filter_map(|path| path.file_name());
            let names = names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
            let direction = if flags.layout == "down" { Direction::Down } else { Direction::Right };
            Format::Svg(flags.title.clone().unwrap_or(names), direction)
        }
    }
}

/// Writes to standard error, where `eprintln!` would panic if that is closed.
fn say(kind: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Reports on work that takes over a second: in place on a terminal, and a line now and then in a log.
fn with_progress<T>(doing: &str, work: impl FnOnce(&mut dyn FnMut(f64)) -> T) -> T {
    let live = io::stderr().is_terminal();
    let pause = Duration::from_millis(if live { 100 } else { 5000 });
    let (mut next, mut shown) = (Instant::now() + pause.max(Duration::from_secs(1)), false);
    let result = work(&mut |share| {
        if Instant::now() >= next {
            (next, shown) = (Instant::now() + pause, true);
            let _ = write!(
                io::stderr(),
                "{doing}: {:3.0}% (Ctrl-C cancels){}",
                share * 100.0,
                if live { '\r' } else { '\n' }
            );
        }
    });
    if shown && live {
        let _ = write!(io::stderr(), "\x1b[K");
    }
    result
}
