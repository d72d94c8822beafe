//! A table as a spreadsheet saves it: a row on each line, with cells split by semicolons, commas or tabs.
//!
//! Such a file need not start with its size, so the first line decides how it is read. A text that makes sense both
//! with and without a size is refused.

use super::sized::{Table, sized};
use super::words::Word;
use crate::Result;
use escalier_control::{Collect, counted};

/// The table, unless the text is to be read in 4ti2's form.
pub(super) fn read<T>(all: &[Word], what: &str, entry: &impl Fn(&str) -> Option<T>) -> Option<Result<Table<T>>> {
    let mut lines = all.iter().copied();
    let first = *all.first()?;
    let separator = [';', ',', '\t'].into_iter().find(|&c| first.text.trim_start().contains(c))?;
    let width = |line: Word| line.cells(separator).count();
    let second = all.get(1).copied();
    let is_name = |cell: Word| cell.text.starts_with(char::is_alphabetic);
    if second.is_some() && first.cells(separator).all(is_name) {
        lines.next();
    } else if width(first) == 2 && (separator == '\t' || second.is_some_and(|line| width(line) != 2)) {
        // Two numbers are a size, unless commas or semicolons split them and the next row is like them.
        return None;
    }
    let columns = width(first);
    let row = |line: Word| match width(line) {
        found if found == columns => line.cells(separator).map(|cell| cell.read(what, entry)).try_collect_vec(),
        found => {
            Err(line.refuse(format!("this row has {}, but the first has {columns}", counted(found, "cell", "cells"))))
        }
    };
    let rows = lines.map(row).try_collect_vec();
    // With commas or semicolons, a size would stand on a line of its own.
    let with_size = (separator == '\t' || columns == 2).then(|| sized(all, what, entry).ok()).flatten();
    Some(match (rows, with_size) {
        (Err(_), Some(table)) if separator == '\t' => Ok(table),
        (rows, with_size) => rows.and_then(|rows| unless_sized(first, (columns, rows), with_size)),
    })
}

/// The table that starts at the line `first`, unless that line also makes sense as the size of another.
pub(super) fn unless_sized<T>(first: Word, table: Table<T>, with_size: Option<Table<T>>) -> Result<Table<T>> {
    let Some((n, others)) = with_size.filter(|(_, others)| !others.is_empty()) else { return Ok(table) };
    Err(first.refuse(format!(
        "this line could give a size or be the first row: start the file with `{} {n}` in place of its first two \
         numbers, or with a new line `{} {}`",
        others.len(),
        table.1.len(),
        table.0
    )))
}

#[cfg(test)]
mod tests {
    use crate::IntegerMatrix;

    #[test]
    fn sheets_are_read_with_or_without_a_size() {
        for text in [
            "1,1,1\n0,-2,13",
            "\u{feff}1;1;1;\r\n;;;\r\n0;-2;13;\r\n;;;\r\n",
            "1\t1\t1\r0\t−2\t13\r",
            "sep=;\nx;y;z\n\"1\";\"1\"; 1\n0.0;-2.00;1.300000e+01 # Done",
            "１,＋1,1\n０,－２,１3",
            "2,3,\n1,1,1\n0,-2,13",
            "2\t3\n1\t1\t1\n0\t-2\t13",
            "2 3\t1 1 1\t0 -2 13",
            "\t2\u{a0}3;\n1 1 1;\n0, -2, 13,",
        ] {
            assert_eq!(text.parse(), IntegerMatrix::new(3, [[1, 1, 1], [0, -2, 13]]), "{text}");
        }
        assert_eq!("3,5".parse(), IntegerMatrix::new(2, [[3, 5]]));
        assert_eq!("0,5".parse(), IntegerMatrix::new(2, [[0, 5]]));
        assert_eq!("1,1\n2,3".parse(), IntegerMatrix::new(2, [[1, 1], [2, 3]]));
        assert_eq!("2,1\n2,\n3,".parse(), IntegerMatrix::new(1, [[2], [3]]));
    }

    #[test]
    fn doubt_is_refused() {
        for (text, place, words) in [
            ("2,2\n1,2\n3,4", (1, 1), "a new line `3 2`"),
            ("1\t4\t1\n1\t1\t1", (1, 1), "could give a size"),
            ("1,2,3\n4,,6", (2, 3), "empty cell"),
            ("1,2,3\n4,5,", (2, 1), "2 cells"),
            ("1,2,3\n#REF!,5,6", (2, 1), "`#REF!`"),
            ("1;2;3\n#NV;5;6", (2, 1), "`#NV`"),
            ("1,2,#ERROR!\n4,5,#ERROR!", (1, 5), "`#ERROR!`"),
            ("1 2; 3 4", (1, 1), "`1 2`"),
            ("2;2\n1,5;2,5", (2, 1), "`1,5`"),
            ("1;2;3\n4;5;1 300", (2, 5), "`1 300`"),
            ("1,2,3\n4,5,\"1,300\"", (2, 6), "`1,300`"),
            ("1,2,3\n4", (2, 1), "1 cell,"),
            ("x,2,3\n4,5,6", (1, 1), "`x`"),
            ("3,3,\n1,2,3", (2, 5), "3 by 3"),
        ] {
            let error = text.parse::<IntegerMatrix>().unwrap_err();
            assert!(error.place() == Some(place) && error.message().contains(words), "{text}: {error}");
        }
    }
}
