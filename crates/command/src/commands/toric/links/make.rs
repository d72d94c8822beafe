//! `escalier toric links`: a link to this program under each name that 4ti2's programs go by.

use crate::commands::toric::files::{exists, refuse};
use crate::commands::toric::verb::Verb;
use crate::failure::{Failure, Outcome, note};
use std::path::Path;
use std::{fs, io};

pub(crate) fn make(folder: &Path, program: Option<&Path>) -> Outcome {
    let program = program.and_then(|program| std::path::absolute(program).ok());
    let program = program.ok_or_else(|| Failure::System("the system does not tell where this program is".into()))?;
    let names = Verb::programs().flat_map(|verb| ["", "4ti2-"].map(|prefix| format!("{prefix}{}", verb.name())));
    let links: Vec<_> = names.map(|name| folder.join(name + std::env::consts::EXE_SUFFIX)).collect();
    // Links of an earlier run are renewed, even if the program has moved since.
    let is_ours = |link: &Path| fs::read_link(link).is_ok_and(|target| target.file_name() == program.file_name());
    if let Some(other) = links.iter().find(|link| exists(link) && !is_ours(link)) {
        return Err(refuse(other, "this is there already; move it away, or name another folder"));
    }
    let failed = |path: &Path, error| Failure::System(format!("cannot make {}: {error}", path.display()));
    fs::create_dir_all(folder).map_err(|error| failed(folder, error))?;
    for link in &links {
        let cleared = if exists(link) { fs::remove_file(link) } else { Ok(()) };
        cleared.and_then(|()| make_link(&program, link)).map_err(|error| failed(link, error))?;
    }
    note(&format!("made {} links in {}; put that folder first on the PATH", links.len(), folder.display()));
    Ok(())
}

#[cfg(unix)]
fn make_link(program: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(program, link)
}

/// Elsewhere a symbolic link may need special rights.
#[cfg(not(unix))]
fn make_link(program: &Path, link: &Path) -> io::Result<()> {
    fs::hard_link(program, link)
}
