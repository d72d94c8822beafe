//! A lattice problem in 4ti2's files. Each file is `rows columns` and then the entries.

use anyhow::{Context, Result, ensure};
use std::{collections::BTreeMap, fmt, fmt::Display, fs, path::Path};

pub(crate) type Rows = Vec<Vec<i128>>;

/// The name that the files of a project share.
pub(crate) const STEM: &str = "p";

pub(crate) struct Project {
    /// The question, in 4ti2's word, such as `markov`.
    pub(crate) verb: &'static str,
    pub(crate) columns: usize,
    /// The entries of each file, by its extension.
    files: BTreeMap<&'static str, Vec<Vec<String>>>,
}

impl Project {
    pub(crate) fn new(verb: &'static str, columns: usize) -> Self {
        Self { verb, columns, files: BTreeMap::new() }
    }

    /// The same project with one more file, which has at least one row.
    pub(crate) fn with(mut self, extension: &'static str, rows: &[Vec<impl Display>]) -> Self {
        self.add(extension, rows);
        self
    }

    pub(crate) fn add(&mut self, extension: &'static str, rows: &[Vec<impl Display>]) {
        self.files.insert(extension, rows.iter().map(|row| row.iter().map(ToString::to_string).collect()).collect());
    }

    /// Whether the question is about a cone over Q.
    pub(crate) fn is_rational(&self) -> bool {
        ["rays", "qsolve", "circuits"].contains(&self.verb)
    }

    /// The product of the matrix in a file with a vector.
    pub(crate) fn apply(&self, extension: &str, vector: &[i128]) -> Vec<i128> {
        let dot = |row: &Vec<String>| row.iter().zip(vector).map(|(a, x)| a.parse().unwrap_or(0_i128) * x).sum();
        self.files.get(extension).into_iter().flatten().map(dot).collect()
    }

    pub(crate) fn extensions(&self) -> impl Iterator<Item = &'static str> {
        self.files.keys().copied()
    }

    /// The entry of a file of one row, if there is such a file.
    pub(crate) fn entry(&self, extension: &str, column: usize) -> Option<&str> {
        Some(&self.files.get(extension)?[0][column])
    }

    /// Whether a row of the matrix grades its kernel positively.
    pub(crate) fn has_positive_row(&self) -> bool {
        let is_positive = |entry: &String| entry.parse().is_ok_and(|entry: i64| entry > 0);
        self.files.get("mat").is_some_and(|rows| rows.iter().any(|row| row.iter().all(is_positive)))
    }

    /// Whether the minors of the matrix may outgrow the 64 bits in which 4ti2 computes unless it is told otherwise.
    pub(crate) fn has_large_entries(&self) -> bool {
        self.files.get("mat").is_some_and(|rows| rows.iter().flatten().any(|entry| entry.len() > 2))
    }

    /// The cost of a point, by the first row of the `.cost` file.
    pub(crate) fn cost(&self, point: &[i128]) -> i128 {
        self.apply("cost", point).first().copied().unwrap_or(0)
    }

    /// The integer program of the fibre of a point, in which all variables are nonnegative.
    pub(crate) fn program(matrix: &[Vec<impl Display>], cost: Vec<i32>, point: Vec<i32>) -> Self {
        let project = Self::new("minimize", cost.len()).with("mat", matrix).with("sign", &[vec![1; cost.len()]]);
        project.with("cost", &[cost]).with("zsol", &[point])
    }

    /// The extension of the file in which 4ti2 leaves the answer, for any verb but `zsolve`.
    pub(crate) fn result(&self) -> &str {
        match self.verb {
            "qsolve" => "qhom",
            "zbasis" => "lat",
            "walk" => "gro",
            "normalform" => "nf",
            verb => &verb[..3],
        }
    }

    pub(crate) fn write(&self, folder: &Path) -> Result<()> {
        let save = |(extension, rows): (_, &Vec<_>)| fs::write(folder.join(STEM).with_extension(extension), text(rows));
        Ok(self.files.iter().try_for_each(save)?)
    }

    /// The cone of a `hilbert` or `rays` project with `.mat`, and perhaps `.rel` and `.sign`, as Normaliz reads it.
    pub(crate) fn cone(&self) -> String {
        let mut input = format!("amb_space {}\nconstraints {}\n", self.columns, self.files["mat"].len());
        for (i, row) in self.files["mat"].iter().enumerate() {
            let relation = match self.entry("rel", i) {
                Some("<" | "-1") => "<",
                Some(">" | "1") => ">",
                _ => "",
            };
            input += &format!("{} {relation}= 0\n", row.join(" "));
        }
        let signs: Vec<_> = (0..self.columns).map(|j| self.entry("sign", j).unwrap_or("1")).collect();
        input + &format!("signs\n{}\n", signs.join(" "))
    }
}

/// Each file after a comment with its name. A lone matrix has none, so that it can be saved as it is.
impl Display for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files.iter().try_for_each(|(extension, rows)| match self.files.len() {
            1 if *extension == "mat" => f.write_str(&text(rows)),
            _ => write!(f, "# {STEM}.{extension}\n{}", text(rows)),
        })
    }
}

fn text(rows: &[Vec<String>]) -> String {
    let body: String = rows.iter().map(|row| row.join(" ") + "\n").collect();
    format!("{} {}\n{body}", rows.len(), rows[0].len())
}

pub(crate) fn parse(text: &str) -> Result<Rows> {
    let mut words = text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
    let mut size = || anyhow::Ok(words.next().context("a matrix lacks its size")?.parse::<usize>()?);
    let (rows, columns) = (size()?, size()?);
    let entries = words.map(str::parse).collect::<Result<Vec<i128>, _>>()?;
    ensure!(entries.len() == rows * columns, "a {rows} × {columns} matrix has {} entries", entries.len());
    Ok(entries.chunks(columns.max(1)).map(<[_]>::to_vec).collect())
}

/// The matrix that a program left in `folder`.
pub(crate) fn read(folder: &Path, extension: &str) -> Result<Rows> {
    let file = folder.join(STEM).with_extension(extension);
    let text = fs::read_to_string(file).with_context(|| format!("cannot read {STEM}.{extension}"))?;
    // 4ti2 writes an optimum as a vector, after its length alone. Normaliz too has one number on its first line.
    let is_vector = extension == "min" && text.lines().next().is_some_and(|size| size.split_whitespace().count() == 1);
    parse(&if is_vector { format!("1 {text}") } else { text })
}

pub(crate) fn negative(row: &[i128]) -> Vec<i128> {
    row.iter().map(|entry| -entry).collect()
}
