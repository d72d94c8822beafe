//! Results on standard output, as text, as JSON or in a [`Format`]. They are streamed: a basis may print as gigabytes.

use crate::failure::Outcome;
use crate::format::{Ambient, Format, Frame};
use crate::json::Json;
use crate::layout;
use crate::stop::stdout;
use escalier_facade::{DynField, Element, Field, FreeModule, IdealFile, Monomial, Polynomial, Submodule, Vector};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::io::{self, BufWriter, Write};
use std::ops::Range;

/// About how many terms are formatted between two writes. Their text stays in the cache.
const BATCH_TERMS: usize = 1 << 13;

/// With fewer terms than this, waking other threads costs more than it saves.
const PARALLEL_TERMS: usize = 16 * BATCH_TERMS;

/// The bytes that short pieces of text are gathered to. A batch of terms is longer, and is written without a copy.
const BUFFER: usize = 1 << 14;

pub(crate) struct Output {
    json: bool,
    format: Option<Format>,
    /// Whether another process prints the result instead.
    silent: bool,
    degree_limit: Option<i64>,
    /// The vectors that follow the generators.
    cofactors: Option<Vec<Vector<DynField>>>,
    /// The comments above the generators, and the keys that say the same in JSON.
    remarks: Vec<String>,
    keys: Vec<(&'static str, Value)>,
}

/// Appends the text of a vector.
pub(crate) type Layout<'a> = &'a (dyn Fn(&Vector<DynField>, &mut String) + Sync);

impl Output {
    pub(crate) fn new(json: bool, format: Option<Format>, silent: bool) -> Self {
        Self { json, format, silent, degree_limit: None, cofactors: None, remarks: Vec::new(), keys: Vec::new() }
    }

    /// Marks the generators as a basis that stops at this degree, if there is one.
    pub(crate) fn truncated_at(self, degree_limit: Option<i64>) -> Self {
        Self { degree_limit, ..self }
    }

    /// Adds a vector of cofactors for each generator. In an ideal file they are comments, so it still reads back.
    pub(crate) fn with_cofactors(self, cofactors: &[Vector<DynField>]) -> Self {
        Self { cofactors: Some(cofactors.to_vec()), ..self }
    }

    /// Adds comments above the generators, or in JSON some keys.
    pub(crate) fn with_remarks(self, remarks: Vec<String>, keys: Vec<(&'static str, Value)>) -> Self {
        Self { remarks, keys, ..self }
    }

    /// Prints an ideal file, or its parts as a JSON object. In rank 1 the generators are plain polynomials.
    pub(crate) fn generators(self, module: &FreeModule<DynField>, generators: &[Vector<DynField>]) -> Outcome {
        if self.silent {
            return Ok(());
        }
        let Frame { head, spelling, tail } = self.frame(module, generators)?;
        let quote = if self.json { "\"" } else { "" };
        // The process ends next, and freeing millions of long coefficients one by one would only delay that.
        std::mem::forget(generators.to_vec());
        let line = |vector: &Vector<DynField>, text: &mut String| {
            text.push_str(quote);
            let start = text.len();
            layout::plain(vector, text);
            spelling.as_ref().inspect(|spelling| spelling.respell(text, start));
            text.push_str(quote);
        };
        let comment = |vector: &Vector<DynField>, text: &mut String| {
            text.push_str("# ");
            vector.write_to(text);
        };
        let (is_json, cofactors) = (self.json, self.cofactors.clone());
        self.stream(&mut |out| {
            out.write_all(head.as_bytes())?;
            write_vectors(out, generators, &line, [",\n", "\n"])?;
            out.write_all(tail.as_bytes())?;
            match &cofactors {
                Some(cofactors) if is_json => {
                    out.write_all(b",\"cofactors\":[")?;
                    write_vectors(out, cofactors, &layout::json, [",", ""])?;
                    out.write_all(b"]")?;
                }
                Some(cofactors) => {
                    out.write_all(b"# Cofactors: a row for each element above, a column for each given generator\n")?;
                    write_vectors(out, cofactors, &comment, ["\n", "\n"])?;
                }
                None => {}
            }
            out.write_all(if is_json { b"}\n" } else { b"" })
        })
    }

    /// What surrounds the generators.
    fn frame(&self, module: &FreeModule<DynField>, generators: &[Vector<DynField>]) -> Outcome<Frame> {
        let warning = |limit| format!("Truncated at degree {limit}: this may not be a whole Gröbner basis.");
        let remarks = Vec::from_iter(self.degree_limit.map(warning).into_iter().chain(self.remarks.iter().cloned()));
        Ok(if let Some(format) = self.format {
            format.frame(&Ambient::new(module, generators), remarks)?
        } else if self.json {
            Frame { head: self.json_head(module), spelling: None, tail: "]".into() }
        } else {
            let comments: String = remarks.iter().map(|remark| format!("# {remark}\n")).collect();
            Frame { head: comments + &IdealFile::module_header(module), spelling: None, tail: String::new() }
        })
    }

    /// Prints an ideal file of one polynomial, as it is.
    pub(crate) fn polynomial(self, f: Polynomial<DynField>) -> Outcome {
        let module = Polynomial::free_module(f.ring());
        self.generators(&module, &[Vector::from_flat(&module, f)])
    }

    /// Prints the file of an ideal, with a formula in place of each generator.
    pub(crate) fn formulas(self, span: &Submodule<DynField>, mut formulas: Vec<String>) -> Outcome {
        let Frame { head, spelling, tail } = self.frame(span.parent(), span.generators())?;
        if let Some(spelling) = spelling {
            formulas.iter_mut().for_each(|formula| spelling.respell(formula, 0));
        }
        let end = if formulas.is_empty() { "" } else { "\n" };
        self.text(&[&head, &formulas.join(",\n"), end, &tail].concat())
    }

    /// Prints the reduced basis of a span.
    pub(crate) fn reduced(self, span: &Submodule<DynField>) -> Outcome {
        self.generators(span.parent(), span.groebner_basis()?.elements())
    }

    /// Prints monomials of `module` as [`Self::generators`] does.
    pub(crate) fn monomials(self, module: &FreeModule<DynField>, monomials: Vec<Monomial>) -> Outcome {
        let ring = Vector::flat_ring(module);
        let term = |m| Vector::from_flat(module, Polynomial::from_sorted(ring, vec![m], vec![ring.field().one()]));
        self.generators(module, &monomials.into_iter().map(term).collect::<Vec<_>>())
    }

    /// Prints what `write` produces, while it does.
    pub(crate) fn stream(self, write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>) -> Outcome {
        if self.silent {
            return Ok(());
        }
        stdout::print(|out| {
            let mut out = BufWriter::with_capacity(BUFFER, out);
            let result = write(&mut out).and_then(|()| out.flush());
            // After a failure, what is left in the buffer must not be written when it is dropped.
            drop(out.into_parts());
            result
        })
    }

    /// Prints JSON on one line.
    pub(crate) fn json(self, json: Json) -> Outcome {
        let mut json = Some(json);
        self.stream(&mut |out| json.take().map_or(Ok(()), |json| json.write(out)).and_then(|()| out.write_all(b"\n")))
    }

    /// Prints a result that the command has laid out itself.
    pub(crate) fn text(self, text: &str) -> Outcome {
        if self.silent {
            return Ok(());
        }
        stdout::print(|out| out.write_all(text.as_bytes()))
    }

    /// The object up to its list of generators. Settings that an ideal has by default are left out, but for the order.
    fn json_head(&self, module: &FreeModule<DynField>) -> String {
        let ring = module.ring();
        let is_ring = matches!(module.shifts(), [shift] if shift.iter().all(|&entry| entry == 0));
        let keys = [
            ("variables", Some(json!(ring.variables()))),
            ("field", Some(json!(ring.field().to_string()))),
            ("order", Some(json!(ring.order().to_string()))),
            ("grading", (!ring.grading().is_standard()).then(|| json!(ring.grading().rows()))),
            ("positions", module.positions().filter(|_| module.rank() > 1).map(|p| json!(p.to_string()))),
            ("shifts", (!is_ring).then(|| json!(module.shifts()))),
            ("degree_limit", self.degree_limit.map(|limit| json!(limit))),
        ];
        let keys = keys.into_iter().chain(self.keys.iter().map(|(key, value)| (*key, Some(value.clone()))));
        let keys: String = keys.filter_map(|(key, value)| Some(format!("\"{key}\":{},", value?))).collect();
        format!("{{{keys}\"generators\":[\n")
    }
}

/// Writes vectors in a layout. The first of `ends` follows each but the last, and the second follows that.
pub(crate) fn write_vectors(
    out: &mut dyn Write,
    vectors: &[Vector<DynField>],
    layout: Layout,
    ends: [&str; 2],
) -> io::Result<()> {
    let (batches, terms) = batches(vectors);
    let format = |(text, batch): (&mut String, &Range<usize>)| {
        text.clear();
        for i in batch.clone() {
            layout(&vectors[i], text);
            text.push_str(ends[usize::from(i + 1 == vectors.len())]);
        }
    };
    if terms < PARALLEL_TERMS || rayon::current_num_threads() == 1 {
        let mut text = String::new();
        return batches.iter().try_for_each(|batch| {
            format((&mut text, batch));
            out.write_all(text.as_bytes())
        });
    }
    // One round is written while the next is formatted.
    let size = 8 * rayon::current_num_threads();
    let (mut ready, mut next) = (Vec::<String>::new(), Vec::new());
    for round in batches.chunks(size).chain([&[][..]]) {
        next.resize(round.len(), String::new());
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next.par_iter_mut().zip(round).with_max_len(1).for_each(format));
            ready.iter().try_for_each(|text| out.write_all(text.as_bytes()))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}

/// Consecutive ranges of generators, each with about [`BATCH_TERMS`] terms, and the terms of all.
fn batches(generators: &[Vector<DynField>]) -> (Vec<Range<usize>>, usize) {
    let (mut batches, mut start, mut terms, mut before) = (Vec::new(), 0, 0, 0);
    for (generator, end) in generators.iter().zip(1..) {
        // A long coefficient counts once for each word, and a component takes some text even if it is zero.
        let f = generator.flat();
        terms += (f.len() + 1) * (1 + f.last_height() as usize / 64);
        terms += generator.module().rank() / 8;
        if terms - before >= BATCH_TERMS || end == generators.len() {
            batches.push(start..end);
            (start, before) = (end, terms);
        }
    }
    (batches, terms)
}
