//! The `fa` command.
//!
//! [`arguments`] says what can be typed. Each subcommand has a module of about its name, whose
//! `run` writes the answer and gives a [`Status`] or a [`Failure`]. Most start by loading a
//! language through [`lang`].

#[cfg(target_os = "linux")]
mod allocator;
mod arguments;
mod check;
mod compare;
mod convert;
#[cfg(feature = "pictures")]
mod convert_svg;
mod draw;
mod explain;
mod files;
mod format;
mod github;
mod grade;
mod graphviz;
mod lang;
mod outcome;
mod patterns;
mod progress;
mod render;
mod run;
mod show;
mod why;
mod words;
mod writing;

use arguments::{Arguments, Command, Limits};
use clap::{CommandFactory, Parser};
use outcome::{Failure, Status};
use std::io::{BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Arguments { command, limits } = Arguments::parse();
    if let Command::Lsp { .. } = command {
        return fa_lsp::internal::serve_with_manual(why::MANUAL);
    }

    // Only diagnostics have colour to strip, and stripping is slow on a large automaton.
    let stream: Box<dyn Write> = if let Command::Check(_) = command {
        Box::new(anstream::stdout())
    } else {
        Box::new(std::io::stdout())
    };
    let mut out = BufWriter::new(progress::Output(stream));

    progress::start();
    let result = run(command, &limits, &mut out);
    progress::stop();

    // What a command wrote before it failed comes out before the error.
    let flushed = out.flush();
    let result = result.and_then(|status| outcome::despite_closed_pipe(flushed, status));
    result.unwrap_or_else(Failure::report).into()
}

fn run(command: Command, limits: &Limits, out: &mut dyn Write) -> Result<Status, Failure> {
    let budget = &limits.budget();
    match command {
        Command::Check(arguments) => check::run(&arguments, budget, out),
        Command::Grade(arguments) => grade::run(&arguments, budget, out),
        Command::Equiv(arguments) => compare::equiv(&arguments, budget, out),
        Command::Subset(arguments) => compare::subset(&arguments, budget, out),
        Command::Convert(arguments) => convert::run(&arguments, budget, out),
        Command::Run(arguments) => run::run(&arguments, budget, out),
        Command::Show(arguments) => show::run(&arguments, budget, out),
        Command::Words(arguments) => words::run(&arguments, budget, out),
        Command::Explain(arguments) => explain::run(&arguments, budget, out),
        Command::Draw(arguments) => draw::run(&arguments, budget, limits.timeout),
        Command::Why { code } => why::run(code.as_deref(), out),
        Command::Fmt(arguments) => format::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "fa", &mut script);
            out.write_all(&script)?;
            Ok(Status::Yes)
        }
        Command::Lsp { .. } => {
            unreachable!("the server has its own streams, and starts before these are set up")
        }
    }
}
