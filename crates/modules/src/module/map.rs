//! Maps of modules, given by where the generators go.

use super::{Module, basis, moved};
use crate::{Element, Error, ErrorKind, Field, Result, Vector};
use escalier_control::{Collect, counted};

/// A homomorphism of modules. It need not keep degrees.
#[derive(Clone, Debug)]
pub struct ModuleMap<F: Field> {
    source: Module<F>,
    target: Module<F>,
    images: Vec<Vector<F>>,
}

impl<F: Field> ModuleMap<F> {
    /// The map that sends the generators of `source` to `images`, which are vectors of the cover of `target`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is an image for each generator and each relation goes to zero,
    /// [`ErrorKind::MixedRings`], or if the control stops the run.
    pub fn new(source: &Module<F>, target: &Module<F>, images: Vec<Vector<F>>) -> Result<Self> {
        source.ring().check_same(target.ring())?;
        if images.len() != source.cover().rank() {
            let message = format!(
                "{} given for {}",
                counted(images.len(), "image was", "images were"),
                counted(source.cover().rank(), "generator", "generators")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        images.iter().try_for_each(|image| target.check_element(image))?;
        let map = Self::unchecked(source, target, images);
        let Some(i) = map.broken_relation()? else { return Ok(map) };
        let message = format!("the map is not well defined: relation {} does not go to zero", i + 1);
        Err(Error::new(ErrorKind::Invalid, message))
    }

    /// A map that is well defined by construction.
    pub(crate) fn unchecked(source: &Module<F>, target: &Module<F>, images: Vec<Vector<F>>) -> Self {
        Self { source: source.clone(), target: target.clone(), images }
    }

    /// The module that is mapped.
    pub fn source(&self) -> &Module<F> {
        &self.source
    }

    /// The module in which the images lie.
    pub fn target(&self) -> &Module<F> {
        &self.target
    }

    /// The images of the generators, in the cover of the target.
    pub fn images(&self) -> &[Vector<F>] {
        &self.images
    }

    /// The image of a vector of the source's cover. It is not reduced modulo the target's relations.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if the vector lies elsewhere, or if an exponent overflows.
    pub fn apply(&self, vector: &Vector<F>) -> Result<Vector<F>> {
        self.source.check_element(vector)?;
        self.target.cover().combination(&vector.components(), &self.images)
    }

    /// Whether everything goes to zero.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn is_zero(&self) -> Result<bool> {
        Ok(self.target.first_nonzero(&self.images)?.is_none())
    }

    /// This map, followed by `next`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `next` starts where this map ends, or if the control stops the run.
    pub fn then(&self, next: &Self) -> Result<Self> {
        self.target.check_same(&next.source, "the second map does not start where the first ends")?;
        let images = self.images.iter().map(|image| next.apply(image)).try_collect_vec()?;
        Ok(Self::unchecked(&self.source, &next.target, images))
    }

    /// The inclusion of the kernel in the source. The kernel itself is its [`source`](Self::source).
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn kernel(&self) -> Result<Self> {
        let (source, target) = (&self.source, &self.target);
        let modulo = target.relations().generators();
        source.submodule(&source.kernel_modulo(source.cover(), &self.images, target.cover(), modulo)?)
    }

    /// The inclusion of the image in the target. The image itself is its [`source`](Self::source).
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn image(&self) -> Result<Self> {
        self.target.submodule(&self.images)
    }

    /// The projection of the target on the cokernel. The cokernel itself is its [`target`](Self::target), and has the
    /// same cover.
    ///
    /// # Errors
    /// None arises for a map that could be built.
    pub fn cokernel(&self) -> Result<Self> {
        let (cover, relations) = (self.target.cover(), self.target.relations().generators());
        let cokernel = self.target.derived(cover, [relations, &self.images].concat())?;
        Ok(Self::unchecked(&self.target, &cokernel, basis(cover)?))
    }

    /// The maps to the two sources from the module of pairs on which this map and `other` agree.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the maps have the same target, or if the control stops the run.
    pub fn pullback(&self, other: &Self) -> Result<(Self, Self)> {
        self.target.check_same(&other.target, "the two maps have different targets")?;
        let sum = self.source.direct_sum(&other.source)?;
        let difference = self.images.iter().cloned().chain(other.images.iter().map(|image| -image)).collect();
        let pairs = Self::unchecked(&sum, &self.target, difference).kernel()?;
        let project = |summand: &Module<F>, start: usize| {
            let cover = summand.cover();
            let part = |pair: &Vector<F>| cover.vector(pair.components().into_iter().skip(start).take(cover.rank()));
            let images = pairs.images.iter().map(part).try_collect_vec()?;
            Ok::<_, Error>(Self::unchecked(&pairs.source, summand, images))
        };
        Ok((project(&self.source, 0)?, project(&other.source, self.images.len())?))
    }

    /// A map h such that h followed by `through` is this map, if there is one.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the maps have the same target, or if the control stops the run.
    pub fn lift(&self, through: &Self) -> Result<Option<Self>> {
        self.target.check_same(&through.target, "the two maps have different targets")?;
        let Some(images) = through.preimages(&self.images)? else { return Ok(None) };
        let lift = Self::unchecked(&self.source, &through.source, images);
        if lift.broken_relation()?.is_none() { Ok(Some(lift)) } else { self.lift_jointly(through) }
    }

    /// Preimages that are chosen one by one may break a relation which others would keep. So for f: A → C and
    /// g: B → C, this solves g(hᵢ) = f(eᵢ) and Σ rᵢhᵢ = 0, for all relations r of A, as one system.
    fn lift_jointly(&self, through: &Self) -> Result<Option<Self>> {
        let (b, c) = (&through.source, &self.target);
        let relations: Vec<_> = self.source.relations().generators().iter().map(Vector::components).collect();
        let (count, b_rank, c_rank) = (self.images.len(), b.cover().rank(), c.cover().rank());
        let equations = c.copies(count)?.direct_sum(&b.copies(relations.len())?)?;
        let (cover, mut columns, mut right) = (equations.cover(), Vec::new(), equations.cover().zero());
        for (i, wanted) in self.images.iter().enumerate() {
            right = (right + moved(wanted, cover, |p| i * c_rank + p)?)?;
            for (j, image) in through.images.iter().enumerate() {
                let mut column = moved(image, cover, |p| i * c_rank + p)?;
                for (k, relation) in relations.iter().enumerate() {
                    column = (column + (&relation[i] * cover.basis_vector(count * c_rank + k * b_rank + j)?)?)?;
                }
                columns.push(column);
            }
        }
        let system = Self::unchecked(&b.copies(count)?, &equations, columns);
        let Some(solution) = system.preimages(&[right])? else { return Ok(None) };
        let entries = solution[0].components();
        let images = (0..count).map(|i| b.cover().vector(entries[i * b_rank..][..b_rank].to_vec()));
        Ok(Some(Self::unchecked(&self.source, b, images.try_collect_vec()?)))
    }

    /// A preimage for each element, unless one has none.
    fn preimages(&self, elements: &[Vector<F>]) -> Result<Option<Vec<Vector<F>>>> {
        let span = self.source.span(self.target.cover(), self.images.clone())?;
        let flat: Vec<_> = elements.iter().map(|element| element.flat().clone()).collect();
        let divisions = span.graph(self.target.relations().generators())?.divide(&flat)?;
        divisions.iter().map(|(rest, q)| rest.is_zero().then(|| self.source.cover().adopt(q)).transpose()).collect()
    }

    fn broken_relation(&self) -> Result<Option<usize>> {
        let images = self.source.relations().generators().iter().map(|relation| self.apply(relation));
        self.target.first_nonzero(&images.try_collect_vec()?)
    }
}

impl<F: Field> Module<F> {
    /// The inclusion of the submodule that some vectors of the cover generate. Its source has a
    /// [minimal presentation](Self::minimal_presentation).
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if a vector lies elsewhere, or if the control stops the run.
    pub fn submodule(&self, generators: &[Vector<F>]) -> Result<ModuleMap<F>> {
        generators.iter().try_for_each(|generator| self.check_element(generator))?;
        let (module, images) = self.subquotient(self.cover(), generators, self.relations().generators())?;
        Ok(ModuleMap::unchecked(&module, self, images))
    }

    fn first_nonzero(&self, elements: &[Vector<F>]) -> Result<Option<usize>> {
        if elements.iter().all(Vector::is_zero) {
            return Ok(None);
        }
        Ok(self.relations().groebner_basis()?.normal_forms(elements)?.iter().position(|form| !form.is_zero()))
    }

    fn check_element(&self, vector: &Vector<F>) -> Result<()> {
        Vector::flat_ring(self.cover()).check_same(vector.flat().ring())
    }

    fn check_same(&self, other: &Self, message: &str) -> Result<()> {
        let (ours, theirs) = (self.relations(), other.relations());
        if self.cover() == other.cover() && (ours.generators() == theirs.generators() || ours.equals(theirs)?) {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Invalid, message))
    }
}
