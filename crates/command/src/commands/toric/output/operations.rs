//! The list of the operations of `toric output`, which are flags.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

/// The name of each operation, the operands that precede the file, and its help.
pub(super) const OPERATIONS: [(&str, &str, &str); 26] = [
    ("binomials", "", ""),
    ("maple", "", "Write a list for Maple"),
    ("mathematica", "", "Write a list in square brackets, as 4ti2 does"),
    ("cocoa", "", "Write a list for CoCoA"),
    ("macaulay2", "", "Write a list for Macaulay2"),
    ("3way", "A B C", "Write each row as a table of that size"),
    ("transpose", "", "Transpose the matrix"),
    ("positive", "", "Take the positive part of each row"),
    ("initial-forms", "", "Take the initial forms of FILE.gro for the cost in FILE.cost, or for the degree"),
    ("sum", "", "Add up the rows"),
    ("0-1", "", "Select the rows whose entries are 0, 1 or -1"),
    ("degree", "[N [M]]", "Count the rows by their 1-norm, or select those whose norm is N, or from N to M"),
    ("support", "[N [M]]", "The same by the number of nonzero entries"),
    ("type", "T", "Count the rows by the number of their nonzero layers of T entries"),
    ("nonzero-at", "K", "Select the rows that are not zero in column K"),
    ("submatrix", "MASK", "Select the rows for which the vector in MASK is not zero"),
    ("dominated", "OTHERS", "Select the rows that are not, entry by entry, at most a row of OTHERS"),
    ("fix", "I...", "Select the permutations of 0, 1, … that fix each I"),
    ("fox", "I...", "Select those that keep the set of the I"),
    ("stabilizer", "GROUP", "Select the permutations of 0, 1, … in GROUP that fix all rows"),
    ("representatives", "", "Select a row from each orbit of the permutations in FILE.sym"),
    ("expand-representatives-to-full-orbits", "", "List those orbits"),
    ("remove-column", "K", "Remove column K"),
    ("fill-column", "K VALUE", "Fill column K with a value"),
    ("add-column", "K VALUE", "Insert a column K of one value"),
    ("AxB", "MATRIX VECTOR", "Multiply a matrix by a vector; FILE is where the product is saved"),
];

/// The operations that were asked for.
#[derive(Default)]
pub(crate) struct Operations(pub(crate) Vec<&'static str>);

impl Operations {
    /// The operation that 4ti2 takes this word for. It looks only at three letters.
    pub(crate) fn named(word: &str) -> Option<&'static str> {
        OPERATIONS.iter().map(|operation| operation.0).find(|name| word.starts_with(&name[..3]))
    }

    /// A line of help for each operation.
    pub(crate) fn summary() -> String {
        let line = |&(name, operands, help): &(&str, &str, &str)| {
            let help =
                if help.is_empty() { "Write binomials, with the names in FILE.vars if there is one" } else { help };
            format!("  {:26} {help}\n", format!("--{name} {operands}"))
        };
        OPERATIONS.iter().map(line).collect()
    }
}

/// The first operation is left out of the flags, since the other verbs have that flag too.
impl Args for Operations {
    fn augment_args(command: Command) -> Command {
        command.args(OPERATIONS[1..].iter().map(|&(name, operands, help)| {
            let help = if operands.is_empty() { help.into() } else { format!("{help} [operands: {operands} FILE]") };
            let flag =
                Arg::new(name).long(name).action(ArgAction::SetTrue).help(help).help_heading("Operations of output");
            flag.alias((name == "remove-column").then_some("remcol"))
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Operations {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Ok(Self(OPERATIONS[1..].iter().map(|operation| operation.0).filter(|name| matches.get_flag(name)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|operations| *self = operations)
    }
}
