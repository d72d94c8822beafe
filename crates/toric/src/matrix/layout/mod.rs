//! Finds the entries of a sheet among its titles, headers, row names and empty columns.
//!
//! A row or a column is passed over only if it cannot be data. One that could be either is refused.

use super::labels::{are_alike, is_heading, is_index, is_name, is_remark, is_title, is_total, resemble_entries};
use super::sheet::unless_sized;
use super::sized::{Table, sized};
use super::words::Word;
use crate::Result;
use escalier_arith::integer::MAX_DIGITS;
use escalier_control::Collect;
use std::collections::HashSet;

/// A line and its cells. The empty cells that end it are left out.
struct Row<'a> {
    line: Word<'a>,
    cells: Vec<Word<'a>>,
}

impl<'a> Row<'a> {
    fn cell(&self, column: usize) -> Word<'a> {
        self.cells.get(column).copied().unwrap_or_else(|| self.line.end())
    }

    fn has(&self, column: usize) -> bool {
        !self.cell(column).text.is_empty()
    }

    /// The cells that are not empty.
    fn filled(&self) -> impl Iterator<Item = Word<'a>> {
        self.cells.iter().copied().filter(|cell| !cell.text.is_empty())
    }

    fn first(&self) -> Word<'a> {
        self.filled().next().unwrap_or(self.line)
    }

    fn is_single(&self) -> bool {
        self.filled().count() == 1
    }

    fn is_heading(&self) -> bool {
        self.cells.iter().all(|cell| is_heading(cell.text))
    }
}

/// A column that is not empty below the headers.
#[derive(Clone, Copy)]
struct Column {
    index: usize,
    /// Whether it has a name in some row, and an entry in none.
    is_text: bool,
}

/// A sheet, cut above its first row of entries.
struct Sheet<'a> {
    headings: &'a [Row<'a>],
    /// There is at least one row.
    body: &'a [Row<'a>],
    /// There is at least one column.
    columns: Vec<Column>,
}

/// The row that names the columns.
#[derive(Clone, Copy)]
struct Header<'a> {
    row: &'a Row<'a>,
    /// This is 1 if the row leaves out the cell above the row names, as R's `write.table` does, and otherwise 0.
    offset: usize,
}

impl<'a> Header<'a> {
    fn name(self, column: Column) -> Option<Word<'a>> {
        Some(self.row.cell(column.index.checked_sub(self.offset)?)).filter(|cell| !cell.text.is_empty())
    }
}

/// The entries, or `None` if the lines have no title, header, row names or empty column to pass over.
pub(super) fn read<T>(lines: &[Word], what: &str, entry: &impl Fn(&str) -> Option<T>) -> Option<Result<Table<T>>> {
    let is_entry = |cell: &Word| cell.text.len() > MAX_DIGITS || entry(cell.text).is_some();
    // A title may have commas of its own, so the separator is that of the last line with an entry.
    let own = |line: &Word| separator(*line).filter(|&c| line.cells(c).any(|cell| is_entry(&cell)));
    let separator = lines.iter().rev().find_map(own).or_else(|| separator(*lines.last()?)).unwrap_or(',');
    let rows: Vec<_> = lines.iter().map(|&line| Row { line, cells: line.cells(separator).collect() }).collect();
    let cut = |count| {
        let (headings, body) = rows.split_at(count);
        Some(Sheet { headings, body, columns: columns(body, &is_entry) }).filter(|sheet| !sheet.columns.is_empty())
    };
    let count = heading_count(&rows, &is_entry);
    if let Some(header) = rows.last().filter(|row| count == rows.len() && !row.is_single()) {
        return Some(Err(header.first().refuse("this row has only names, and no row of entries follows it".into())));
    }
    let mut sheet = cut(count)?;
    if sheet.starts_with_column_numbers() {
        sheet = cut(sheet.headings.len() + 1)?;
    }
    let (first, last) = (*sheet.columns.first()?, *sheet.columns.last()?);
    let has_names = first.is_text && sheet.columns.len() > 1;
    if sheet.headings.is_empty() && !has_names && last.index + 1 == sheet.columns.len() {
        return None;
    }
    let table = sheet.table(what, entry);
    if has_names || matches!(sheet.header(), Ok(Some(_)) | Err(_)) {
        return Some(table);
    }
    // Below a mere title, the first line may still give a size.
    let (top, rest) = (sheet.body[0].line, &lines[sheet.headings.len()..]);
    let is_pair = top.words().count() == 2;
    let may_be_sized = is_pair || separator == '\t' || sheet.columns.len() == 1;
    // Two cells are a size only if the rows bear it out, for they could be a row that has lost an entry.
    let is_borne_out = |(columns, _): &Table<T>| rest[1..].iter().all(|line| line.words().count() == *columns);
    let is_size =
        |with_size: &Result<_>| is_pair && (sheet.body[0].is_single() || with_size.as_ref().is_ok_and(is_borne_out));
    Some(match may_be_sized.then(|| sheet.check_headings().and_then(|()| sized(rest, what, entry))) {
        Some(with_size) if table.is_err() && is_size(&with_size) => with_size,
        with_size => table.and_then(|table| unless_sized(top, table, with_size.and_then(Result::ok))),
    })
}

/// What splits this line. A comma comes last, for beside semicolons or tabs it may be a decimal mark.
fn separator(line: Word) -> Option<char> {
    let splits = |c: char| line.text.trim_start().contains(c) && line.cells(c).nth(1).is_some();
    [';', '\t', ','].into_iter().find(|&c| splits(c) && !(c == '\t' && line.text.contains(",\t")))
}

/// The number of rows above the entries.
fn heading_count(rows: &[Row], is_entry: &impl Fn(&Word) -> bool) -> usize {
    let has_entry = |row: &Row| row.cells.iter().any(is_entry);
    let is_above = |row: &&Row| !has_entry(row) && (row.is_heading() || row.is_single() && is_title(row.first().text));
    // A note such as `Year,2024` is no row of the table if a wider header follows it.
    let (mut start, mut widest) = (0, 0);
    for (i, row) in rows.iter().enumerate() {
        if !is_above(&row) && !is_name(row.first().text) {
            break;
        } else if !is_above(&row) {
            widest = widest.max(row.cells.len());
        } else if row.cells.len() > widest {
            start = i;
        }
    }
    start + rows[start..].iter().take_while(is_above).count()
}

fn columns(body: &[Row], is_entry: &impl Fn(&Word) -> bool) -> Vec<Column> {
    let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut seen = vec![(false, false, false); width];
    for row in body {
        for (cell, (any, entry, name)) in row.cells.iter().zip(&mut seen) {
            *any |= !cell.text.is_empty();
            *entry = *entry || is_entry(cell);
            *name = *name || is_name(cell.text);
        }
    }
    let column =
        |(index, (any, entry, name)): (_, (bool, bool, bool))| any.then_some(Column { index, is_text: name && !entry });
    seen.into_iter().enumerate().filter_map(column).collect()
}

/// Whether the cells are the numbers from `start` on.
fn count_from<'a>(start: usize, cells: impl Iterator<Item = Word<'a>>) -> bool {
    cells.zip(start..).all(|(cell, number)| cell.text.parse() == Ok(number))
}

impl<'a> Sheet<'a> {
    fn down(&self, column: Column) -> impl Iterator<Item = Word<'a>> + use<'a> {
        self.body.iter().map(move |row| row.cell(column.index))
    }

    /// Whether the first row numbers the columns beside an empty corner, as pandas does when they have no names.
    fn starts_with_column_numbers(&self) -> bool {
        let ([top, below @ ..], first) = (self.body, self.columns[0]) else { return false };
        let counts = |start| count_from(start, self.columns[1..].iter().map(|column| top.cell(column.index)));
        let are_rows_numbered = || count_from(0, self.down(first).skip(1));
        let fits = if first.is_text { counts(0) || counts(1) } else { counts(0) && are_rows_numbered() };
        fits && !top.has(first.index) && !below.is_empty()
    }

    /// Checks that no title or header is a row of entries that were mistyped, or that a comment hides.
    fn check_headings(&self) -> Result<()> {
        if let Some(row) = self.headings.iter().find(|row| resemble_entries(row.filled().map(|cell| cell.text))) {
            let why = "this row could be a heading, or entries that are not written in digits; delete it or correct it";
            return Err(row.first().refuse(why.into()));
        }
        let Some(hash) = self.headings.iter().find_map(|row| row.line.hidden_cells()) else { return Ok(()) };
        Err(hash.refuse("this `#` starts a comment, which hides the cells after it; remove it".into()))
    }

    /// The rows that name every column, or every one but the first.
    fn full_headings(&self) -> impl Iterator<Item = &'a Row<'a>> {
        let rest = &self.columns[1..];
        self.headings.iter().filter(move |row| !rest.is_empty() && rest.iter().all(|column| row.has(column.index)))
    }

    fn header(&self) -> Result<Option<Header<'a>>> {
        let (first, Some(lowest)) = (self.columns[0], self.headings.last()) else { return Ok(None) };
        if let Some(row) = self.full_headings().last() {
            if !first.is_text && self.full_headings().any(|other| other.has(first.index) != row.has(first.index)) {
                let why = "only one of the headers names this column, so it could hold entries or number the rows";
                return Err(row.cell(first.index).refuse(format!("{why}; keep one header")));
            }
            return Ok(Some(Header { row, offset: 0 }));
        }
        let (names, width) = (lowest.filled().count(), self.columns.len());
        if first.index == 0 && names + 1 == width && names == lowest.cells.len() {
            let is_quoted = |row: &Row| row.cell(0).is_quoted() && !row.cell(1).is_quoted();
            if (first.is_text && names > 1) || self.body.iter().all(is_quoted) {
                return Ok(Some(Header { row: lowest, offset: 1 }));
            }
        }
        let starts_in_time = lowest.cells.iter().take(first.index + 1).any(|cell| !cell.text.is_empty());
        if (starts_in_time || first.is_text) && (names == 1 || names + 1 < width) {
            return Ok(None);
        }
        let why = "this header does not name every column, so the first could hold entries or number the rows";
        Err(lowest.first().refuse(format!("{why}; name them all, with an empty cell above any row numbers")))
    }

    fn table<T>(&self, what: &str, entry: &impl Fn(&str) -> Option<T>) -> Result<Table<T>> {
        self.check_headings()?;
        let header = self.header()?;
        let name = |column: Column| header?.name(column);
        let is_indexed = header.is_some() && name(self.columns[0]).is_none();
        let skipped = usize::from(is_indexed);
        let skipped = skipped + self.columns[skipped..].iter().take_while(|column| column.is_text).count();
        // If every column is text, the first is read as entries, and its fault is reported.
        let (names, rest) = self.columns.split_at(skipped.min(self.columns.len() - 1));
        let is_kept = |column: &Column| !column.is_text || !name(*column).is_some_and(|name| is_remark(name.text));
        let data = &rest[..rest.iter().rposition(is_kept).map_or(rest.len(), |last| last + 1)];
        self.check_rows(header, names, is_indexed, what)?;
        match header {
            Some(header) => self.check_columns(header, data)?,
            None => self.check_without_header(names, data, what)?,
        }
        if let Some(&column) = data.iter().find(|column| column.is_text && data.len() > 1) {
            let cell = self.down(column).find(|cell| is_name(cell.text)).unwrap_or(self.body[0].line);
            let why = "this column is text, which could be remarks or stand for entries";
            return Err(cell.refuse(format!("{why}; delete it, or put it last under the name `Remarks`")));
        }
        let row = |row: &Row| data.iter().map(|column| row.cell(column.index).read(what, entry)).try_collect_vec();
        Ok((data.len(), self.body.iter().map(row).try_collect_vec()?))
    }

    /// Checks that each row is one of the matrix, and that the columns `names` hold nothing but its names.
    fn check_rows(&self, header: Option<Header>, names: &[Column], is_indexed: bool, what: &str) -> Result<()> {
        let first = self.columns[0];
        if let Some(cell) = self.body.iter().map(Row::first).find(|cell| is_total(cell.text)) {
            return Err(
                cell.refuse("this row could hold totals or belong to the matrix; delete it or rename it".into())
            );
        }
        let Some(last) = names.last() else { return Ok(()) };
        if let Some(row) = self.headings.last().filter(|row| row.is_single() && row.has(first.index)) {
            let is_below_header = header.is_some_and(|header| !std::ptr::eq(header.row, row));
            if is_below_header || header.is_none() && are_alike(row.first().text, self.body[0].first().text) {
                let why = "this could be a heading, or a row whose entries are missing; delete it or fill it in";
                return Err(row.first().refuse(why.into()));
            }
        }
        for row in self.body {
            let own = || row.cells.iter().take(last.index + 1).enumerate().filter(|(_, cell)| !cell.text.is_empty());
            if own().next().is_none() {
                let why = "this row alone has no name, so it could be a header or hold totals; name it or delete it";
                return Err(row.cell(first.index).refuse(why.into()));
            }
            if let Some((_, cell)) = own().find(|(j, cell)| !(is_name(cell.text) || is_indexed && *j == first.index)) {
                return Err(cell.expected("the name of a row"));
            }
        }
        if let Some(column) = names.iter().find(|&&column| resemble_entries(self.down(column).map(|cell| cell.text))) {
            let why = "this column could name the rows, or hold entries that are not written in digits";
            return Err(self.body[0].cell(column.index).refuse(format!("{why}; delete it or correct it")));
        }
        let mut seen = HashSet::new();
        if let Some(cell) = self.down(first).find(|cell| !first.is_text && !seen.insert(cell.text)) {
            let why = "this column has no name, but repeats a value, so it could hold entries or number the rows";
            return Err(cell.refuse(format!("{why}; name it or delete it")));
        }
        // One cell does not show that its column is text: it may be a mistyped entry.
        let corner = header.and_then(|header| header.name(first));
        if self.body.len() == 1
            && !is_indexed
            && !corner.is_some_and(|name| is_remark(name.text) || is_index(name.text))
        {
            let why = format!("this could be the name of the only row, or a mistake for {what}");
            return Err(self.body[0].first().refuse(format!("{why}; delete the cell or correct it")));
        }
        Ok(())
    }

    /// Checks that the header names the columns `data` as those of a matrix, and names no empty one.
    fn check_columns(&self, header: Header, data: &[Column]) -> Result<()> {
        for (j, name) in data.iter().filter_map(|&column| header.name(column)).enumerate() {
            let other = if is_total(name.text) {
                "hold totals"
            } else if j == 0 && is_index(name.text) {
                "number the rows"
            } else {
                continue;
            };
            return Err(
                name.refuse(format!("this column could {other} or belong to the matrix; delete it or rename it"))
            );
        }
        let filled: HashSet<_> = self.columns.iter().map(|column| column.index).collect();
        let mut names = header.row.cells.iter().zip(header.offset..);
        match names.find(|(name, j)| !name.text.is_empty() && !filled.contains(j) && !is_remark(name.text)) {
            Some((name, _)) => {
                Err(name.refuse("this column has a name but no entries; delete it or fill it in".into()))
            }
            None => Ok(()),
        }
    }

    /// Checks that the first row is no header, and that no empty cell passes for an empty column.
    fn check_without_header(&self, names: &[Column], data: &[Column], what: &str) -> Result<()> {
        let top = &self.body[0];
        let Some(next) = self.body.get(1) else {
            return top.cells.iter().find(|cell| cell.text.is_empty()).map_or(Ok(()), |cell| Err(cell.expected(what)));
        };
        let numbers: Option<Vec<u64>> = data.iter().map(|column| top.cell(column.index).text.parse().ok()).collect();
        let rises = numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b));
        if rises && !names.is_empty() && !are_alike(top.first().text, next.first().text) {
            let why = "the numbers of this row rise, so they could be entries or name the columns";
            return Err(top.first().refuse(format!("{why}; start the table with a row of names such as `,x,y`")));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
