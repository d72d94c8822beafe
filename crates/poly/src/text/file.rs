//! The ideal file: variables, field, settings, generators. It extends msolve's input format.

use super::document::Document;
use super::enclosure::{self, Square};
use super::header::{Header, NO_VARIABLES, Setting};
use super::lexer::next_token;
use super::parser::Parser;
use super::source::Source;
use super::token::Kind;
use super::wrap::{Start, unwrap};
use super::{AnyField, Warning, declarations, shifts};
use crate::inequality::Conditions;
use crate::{Error, Field, FreeModule, Order, Polynomial, Positions, Result, Ring, Vector};

/// An ideal file whose header has been read.
///
/// The type of the field is known only from the header, so the generators are read in a second step.
///
/// ```
/// use escalier_poly::{AnyField, IdealFile, PrimeField};
///
/// let mut file = IdealFile::parse("x, y\nGF(7)\nx - y^2, x*y = 1")?;
/// assert!(matches!(file.field(), AnyField::Prime(_)));
/// file.set("order", "lex")?;
/// let ring = file.ring::<PrimeField>()?;
/// assert_eq!(IdealFile::header(&ring), "x, y\n7\norder: lex\n");
/// assert_eq!(file.generators(&ring)?[0].to_string(), "x - y^2");
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IdealFile {
    document: Document<'static>,
    header: Header,
}

impl IdealFile {
    /// Reads the header of an ideal file, of a basis that msolve printed, or of a ring and an ideal as Macaulay2,
    /// Singular, Magma or Sage declare them.
    ///
    /// ```
    /// use escalier_poly::{IdealFile, PrimeField};
    ///
    /// let file = IdealFile::parse("ring r = 7, (x, y), lp;\nideal i = y3 - 2xy;")?;
    /// assert_eq!(file.generators(&file.ring::<PrimeField>()?)?[0].to_string(), "-2*x*y + y^3");
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the line and the column, if the variables, the field or a setting are missing or malformed, or if a
    /// statement of another system is not a declaration.
    pub fn parse(text: &str) -> Result<Self> {
        let system = declarations::system_of(text);
        let (mut document, warning) = unwrap(text, system.map_or(Start::Header, |_| Start::Declarations));
        let mut header = match system {
            Some(system) => declarations::read(&mut document, system)?,
            None => Header::read(document.source())?,
        };
        header.warnings.extend(warning);
        Ok(Self { document: document.into_owned(), header })
    }

    /// Whether a text declares its ring as another system does, and so is not just a list of generators.
    #[doc(hidden)]
    pub fn is_declaration(text: &str) -> bool {
        declarations::system_of(text).is_some()
    }

    /// A file with these variables, this field, the default settings and no generators.
    pub fn new(variables: Vec<String>, field: AnyField) -> Self {
        Self { document: Document::default(), header: Header::new(variables, field) }
    }

    /// A file over the same ring, whose generators are those of `text`. Settings may come before them.
    ///
    /// ```
    /// use escalier_poly::{IdealFile, Rationals, parse_variables};
    ///
    /// let file = IdealFile::new(parse_variables("x, y")?, "Q".parse()?).with_generators("{2xy == 1}")?;
    /// assert_eq!(file.generators(&file.ring::<Rationals>()?)?[0].to_string(), "2*x*y - 1");
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the line and the column in `text`, if a setting is malformed.
    pub fn with_generators(&self, text: &str) -> Result<Self> {
        let (document, warning) = unwrap(text, Start::Generators);
        let mut header = Header::new(self.header.variables.clone(), self.header.field.clone());
        header.order.value = self.header.order.value.clone();
        header.grading.value = self.header.grading.value.clone();
        header.read_settings(document.source())?;
        header.warnings.extend(warning);
        Ok(Self { document: document.into_owned(), header })
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.header.variables
    }

    /// The field of coefficients.
    pub fn field(&self) -> &AnyField {
        &self.header.field
    }

    /// The places where the text may mean something else than it was taken for. Show them to whoever wrote it.
    pub fn warnings(&self) -> &[Warning] {
        &self.header.warnings
    }

    /// Whether the generators are just `[f, g, …]`, which is one vector but looks like a list of polynomials.
    /// [`vectors`](Self::vectors) reads it as the vector, and [`generators`](Self::generators) as the list.
    #[doc(hidden)]
    pub fn is_lone_vector(&self) -> bool {
        let inside = |square| enclosure::inside(self.body(), square, &|_| false);
        self.header.shifts.value.is_none()
            && self.first_length() > 1
            && inside(Square::List).is_some()
            && inside(Square::Vector).is_none()
    }

    /// Overrides a setting, as the line `key: value` would give it.
    ///
    /// # Errors
    /// If there is no such setting, or the value is malformed.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        self.header.assign(key, value, None)
    }

    /// The ring that the header describes.
    ///
    /// # Errors
    /// If [`field`](Self::field) does not have the type `F`, or the order or the grading does not fit the variables.
    pub fn ring<F: Field>(&self) -> Result<Ring<F>> {
        let Header { variables, field, order, grading, .. } = &self.header;
        let ring = Ring::new(field.to_type()?, variables)?;
        let ring = ring.with_order(order.value.clone()).map_err(|error| self.blame(order, error))?;
        let Some(degrees) = grading.value.clone() else { return Ok(ring) };
        ring.with_grading(degrees).map_err(|error| self.blame(grading, error))
    }

    /// The free module over `ring` that holds the generators. Its rank is the number of shifts, or else the length of
    /// the first vector, or else 1.
    ///
    /// # Errors
    /// If the shifts do not fit the ring's grading.
    pub fn module<F: Field>(&self, ring: &Ring<F>) -> Result<FreeModule<F>> {
        let module = match &self.header.shifts.value {
            None => FreeModule::new(ring, self.first_length()),
            // Shifts that only tell the rank fit any grading.
            Some(shifts) if shifts.iter().flatten().all(|&entry| entry == 0) => FreeModule::new(ring, shifts.len()),
            Some(shifts) => FreeModule::graded(ring, shifts.clone()),
        };
        Ok(module.map_err(|error| self.blame(&self.header.shifts, error))?.with_positions(self.header.positions))
    }

    /// Reads the generators in `module`: the file's own, or any other of that rank with the variables they use.
    ///
    /// # Errors
    /// As for [`FreeModule::parse_list`], with the place in the file.
    pub fn vectors<F: Field>(&self, module: &FreeModule<F>) -> Result<Vec<Vector<F>>> {
        let dialect = Some(&self.header.dialect);
        Parser::list(module.ring(), self.body(), dialect, Square::Vector, |parser| parser.vector(module))
    }

    /// Reads the generators in `ring`: the file's own, or any other that has the variables they use.
    ///
    /// # Errors
    /// As for [`Ring::parse_list`], with the place in the file.
    pub fn generators<F: Field>(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        let square = if self.header.shifts.value.is_none() { Square::List } else { Square::Vector };
        Parser::list(ring, self.body(), Some(&self.header.dialect), square, Parser::polynomial)
    }

    /// Whether the sign of an inequality stands among the generators. Only [`system`](Self::system) reads that.
    pub fn has_inequalities(&self) -> bool {
        let mut rest = enclosure::inside(self.body(), Square::List, &|_| false).unwrap_or(self.body());
        let kinds = std::iter::from_fn(|| next_token(&mut rest).ok().map(|token| token.kind));
        kinds.take_while(|&kind| kind != Kind::End).any(|kind| kind == Kind::Inequality)
    }

    /// Reads the equations and the inequalities in `ring`.
    ///
    /// # Errors
    /// As for [`Ring::parse_system`], with the place in the file.
    pub fn system<F: Field>(&self, ring: &Ring<F>) -> Result<Conditions<F>> {
        Parser::equations_and_inequalities(ring, self.body(), Some(&self.header.dialect))
    }

    /// The lines that start an ideal file over `ring`, each with its line break. Default settings are left out.
    pub fn header<F: Field>(ring: &Ring<F>) -> String {
        let variables = if ring.variables().is_empty() { NO_VARIABLES.into() } else { ring.variables().join(", ") };
        let mut header = format!("{variables}\n{}\n", ring.field());
        if *ring.order() != Order::default() {
            header += &format!("order: {}\n", ring.order());
        }
        if !ring.grading().is_standard() {
            header += &format!("grading: {}\n", ring.grading());
        }
        header
    }

    /// As [`header`](Self::header), with the shifts of any module but the ring itself.
    ///
    /// A file cannot state a Schreyer order, so a module that has one reads back ordered term over position.
    pub fn module_header<F: Field>(module: &FreeModule<F>) -> String {
        let mut header = Self::header(module.ring());
        if let Some(positions) = module.positions().filter(|&positions| positions != Positions::default()) {
            header += &format!("positions: {positions}\n");
        }
        if module.shifts() != module.ring().shifts() {
            header += &format!("shifts:{}\n", shifts::write(module.shifts()));
        }
        header
    }

    fn body(&self) -> Source<'_> {
        Source::within(&self.document, self.header.body.clone())
    }

    fn first_length(&self) -> usize {
        let list = enclosure::inside(self.body(), Square::Vector, &|_| false).unwrap_or(self.body());
        enclosure::lengths(list).next().unwrap_or(1)
    }

    /// Puts an error at the setting that caused it, unless that did not come from the file.
    fn blame<T>(&self, setting: &Setting<T>, error: Error) -> Error {
        match setting.range.clone() {
            Some(range) => Source::within(&self.document, range).locate(error),
            None => error,
        }
    }
}
