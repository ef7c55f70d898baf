#pragma once

#include <traglast/materials/response.h>
#include <traglast/wall.h>

#include <deal.II/base/array_view.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/hp/mapping_collection.h>
#include <deal.II/hp/q_collection.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/trilinos_vector.h>
#include <boost/serialization/split_member.hpp>
#include <boost/serialization/vector.hpp>

#include <functional>

namespace Traglast
{
/// Drives a program's own finite elements to collapse. The held load comes first, and then a factor on the growing load
/// rises until it reaches its plateau. Each step is a conic programme, so it needs no tangent. Units are mm, N and MPa.
///
/// The plateau is that of the elements, and no bound: coarse cells carry too much, and too few quadrature points too
/// little. `collapse_bounds` proves the strength.
///
/// All ranks of the triangulation call `reinit`, the steps, `plateau` and `deserialize` together. Misuse throws a
/// std::exception that names the cause, and these throw it on all ranks.
class LoadPath
{
public:
  using Cell = dealii::DoFHandler<2>::active_cell_iterator;

  /// A copy of this rank's part of a load vector, in N. It may be condensed by the constraints or not.
  struct Load
  {
    /// No load.
    Load() = default;
    /// Any vector of deal.II, after its `compress`.
    template <typename Vector, typename = typename Vector::value_type>
    Load(const Vector &vector) : indices(vector.locally_owned_elements())
    {
      for (const dealii::types::global_dof_index index : indices)
        values.push_back(vector[index]);
    }

    dealii::IndexSet indices;
    std::vector<double> values;
  };

  /// It is read by `reinit`, and need not live longer.
  struct Problem
  {
    /// The element is continuous, with the two components of the displacement. Inhomogeneous constraints are
    /// settlements, which come before all loads.
    Problem(const dealii::Mapping<2> &mapping, const dealii::DoFHandler<2> &dof_handler,
            const dealii::Quadrature<2> &quadrature, const dealii::AffineConstraints<double> &constraints);
    /// For mixed cells or degrees.
    Problem(const dealii::hp::MappingCollection<2> &mappings, const dealii::DoFHandler<2> &dof_handler,
            const dealii::hp::QCollection<2> &quadratures, const dealii::AffineConstraints<double> &constraints);

    /// Takes the sections by their material ids, and the bars. The supports and the loads are the program's to
    /// assemble.
    void take_materials(const Wall &wall);

    dealii::hp::MappingCollection<2> mappings;
    const dealii::DoFHandler<2> &dof_handler;
    dealii::hp::QCollection<2> quadratures;
    const dealii::AffineConstraints<double> &constraints;

    /// Is asked for each locally owned cell. The section's weight is added to the held load.
    std::function<WallSection(const Cell &)> section_of;
    /// All of them, on each rank.
    std::vector<WallBar> bars;
    Load held_load;
    Load growing_load;
  };

  struct Step
  {
    /// How much of the held load acts, from 0 to 1.
    double held_share = 0;
    double load_factor = 0;
    /// The work of the growing load over the sum of the magnitudes of its entries on the first mesh.
    double displacement = 0;
    /// The sum of the forces out of balance, over the load.
    double residual = 0;
  };

  enum class Ending
  {
    unfinished,
    plateau,
    held_load_not_carried,
    /// A step could not be solved, even when it was shortened.
    failed_step
  };

  struct QuadraturePoint
  {
    dealii::Point<2> place;
    double area = 0;
    Strain strain;
    /// The stresses, the opening of the cracks, and the history.
    MembraneResponse response;
  };

  struct BarPoint
  {
    /// Among the problem's bars.
    std::size_t bar = 0;
    dealii::Point<2> place;
    double length = 0;
    /// That of the concrete along the bar.
    double strain = 0;
    SteelResponse response;
  };

  LoadPath();
  explicit LoadPath(const Problem &problem);
  ~LoadPath();
  LoadPath(const LoadPath &) = delete;
  LoadPath &operator=(const LoadPath &) = delete;

  /// Starts the path, or goes on with it after the triangulation has been refined, coarsened, repartitioned or loaded.
  /// That needs no preparation. The loads must be the same ones, assembled anew. Each point takes the history of the
  /// nearest earlier one, and the last step is solved again: at its load, or near the plateau at its displacement.
  void reinit(const Problem &problem);

  /// Takes a step of its own choice. False, with no step, once the path has an ending.
  bool step();
  /// These take the steps of the held load that are left, and one to a value, which may also unload. False if that
  /// ends the path.
  bool step_to_load_factor(double load_factor);
  bool step_to_displacement(double displacement);

  /// The first is the state without loads.
  std::vector<Step> steps() const;
  Ending ending() const;
  /// The load factor at which the present elements collapse. The path ends within 0.1 % of it. Zero if they do not
  /// carry the held load.
  double plateau();

  /// Of the last step, with the ghost entries of the locally relevant degrees of freedom.
  const dealii::TrilinosWrappers::MPI::Vector &displacement() const;
  /// Of a locally owned cell, in the order of its quadrature.
  dealii::ArrayView<const QuadraturePoint> points_of(const dealii::Triangulation<2>::active_cell_iterator &cell) const;
  /// Those in the locally owned cells.
  const std::vector<BarPoint> &bar_points() const;

  /// A boost archive takes the steps and this rank's histories. Call `reinit` after loading.
  template <typename Archive>
  void save(Archive &archive, unsigned int /*version*/) const
  {
    const std::vector<double> numbers = packed();
    archive << numbers;
  }
  template <typename Archive>
  void load(Archive &archive, unsigned int /*version*/)
  {
    std::vector<double> numbers;
    archive >> numbers;
    unpack(numbers);
  }
  BOOST_SERIALIZATION_SPLIT_MEMBER()

  /// Before the `save` of the triangulation, which then stores the path with its cells.
  void prepare_for_serialization(const dealii::parallel::distributed::Triangulation<2> &triangulation);
  /// After its `load`, on any number of ranks. Then call `reinit`.
  void deserialize(const dealii::parallel::distributed::Triangulation<2> &triangulation);

private:
  std::vector<double> packed() const;
  void unpack(const std::vector<double> &numbers);

  struct Data;
  std::unique_ptr<Data> data;
};
}
