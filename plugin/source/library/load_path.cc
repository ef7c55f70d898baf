#include <traglast/increments/path_follower.h>
#include <traglast/library/own_elements.h>
#include <traglast/library/stored_path.h>

#include <deal.II/dofs/dof_accessor.h>
#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// With no bounds beside it, the end of the path is the program's result. It is then within 0.1 % of the true plateau.
constexpr double own_nearness_to_plateau = 8e-4;
}

/// A path on one mesh.
class OwnPath
{
public:
  /// Goes on from a stored path, if that has steps.
  OwnPath(const LoadPath::Problem &problem, const StoredPath &before)
    : elements(problem), budget({}, nullptr, elements.body.team())
  {
    const double held_size = elements.body.shared_unknowns.size_of(elements.loads.held);
    has_held_load = held_size > 0;
    if (!before.steps.empty())
      take_over(before);
    if (has_held_load)
      stages.push_back(
        {{Conic::Vector(elements.loads.held.size(), 0), elements.loads.held, held_size, elements.loads.self_stress},
         0,
         0});
    stages.push_back({elements.loads});
    refuse_free_motions();
    PathRules rules;
    rules.nearness_to_plateau = own_nearness_to_plateau;
    follower.emplace(elements.body, stages, rules, budget, record);
    if (!show(record.steps.empty() ? follower->advance() : follower->repeat_last_step()))
      throw std::runtime_error(
        before.steps.empty()
          ? "the prestress and the settlements cannot be brought into balance"
          : "the last step cannot be solved on the new mesh; are its loads and constraints the same?");
  }

  bool advance(const std::optional<Control> &wish) { return show(follower->advance(wish)); }

  /// A step that had to be shortened is followed by another.
  bool reach(const Control &wish)
  {
    if (!std::isfinite(wish.value))
      throw std::invalid_argument("the end of the step is not finite");
    for (;;)
    {
      const unsigned int n_failed = record.n_failed_steps;
      if (!advance(wish))
        return false;
      if (record.reached_last_stage && record.n_failed_steps == n_failed)
        return true;
    }
  }

  StoredPath stored() const
  {
    return {record.steps, has_held_load, elements.loads.growing_size, elements.histories_of(record.state)};
  }

  OwnElements elements;
  const Budget budget;
  bool has_held_load = false;
  std::vector<PathStage> stages;
  PathRecord record;
  std::optional<PathFollower> follower;

  /// Of the last step.
  dealii::TrilinosWrappers::MPI::Vector displacement;
  std::vector<LoadPath::QuadraturePoint> points;
  std::vector<LoadPath::BarPoint> bar_points;

private:
  void take_over(const StoredPath &before)
  {
    if (before.has_held_load != has_held_load)
      throw std::runtime_error("the held load has come or gone since the path began; other loads need a new LoadPath");
    elements.loads.growing_size = before.growing_size;
    record.steps = before.steps;
    record.state = elements.state_from(before.histories);
  }

  void refuse_free_motions() const
  {
    for (const PathStage &stage : stages)
      if (IncrementSolver(elements.body, stage.loads, budget).has_free_motion())
        throw std::runtime_error(
          fmt::format("the {} load drives a motion that strains nothing; the constraints lack a support",
                      &stage == &stages.back() ? "growing" : "held"));
  }

  bool show(const std::optional<Increment> &increment)
  {
    if (!increment)
      return false;
    dealii::TrilinosWrappers::MPI::Vector moved = elements.ties->displacements(increment->unknowns);
    displacement.swap(moved);
    points.clear();
    for (std::size_t p = 0; p < increment->in_cells.size(); ++p)
      points.push_back({elements.membrane_places[p], elements.body.membrane_points[p].area,
                        increment->strains.in_cells[p], increment->in_cells[p]});
    bar_points.clear();
    for (std::size_t p = 0; p < increment->in_bars.size(); ++p)
      bar_points.push_back({elements.body.steel_points[p].bar, elements.steel_places[p],
                            elements.body.steel_points[p].length, increment->strains.in_bars[p],
                            increment->in_bars[p]});
    return true;
  }
};

struct LoadPath::Data
{
  OwnPath &present() const
  {
    if (!path)
      throw std::logic_error("the load path has no mesh yet; call reinit");
    return *path;
  }

  StoredPath stored() const { return path ? path->stored() : loaded; }

  std::unique_ptr<OwnPath> path;
  /// From an archive, until `reinit` takes it.
  StoredPath loaded;
  std::shared_ptr<const void> attachment;
};

LoadPath::Problem::Problem(const dealii::Mapping<2> &mapping, const dealii::DoFHandler<2> &dof_handler,
                           const dealii::Quadrature<2> &quadrature,
                           const dealii::AffineConstraints<double> &constraints)
  : mappings(mapping), dof_handler(dof_handler), quadratures(quadrature), constraints(constraints)
{
}

LoadPath::Problem::Problem(const dealii::hp::MappingCollection<2> &mappings, const dealii::DoFHandler<2> &dof_handler,
                           const dealii::hp::QCollection<2> &quadratures,
                           const dealii::AffineConstraints<double> &constraints)
  : mappings(mappings), dof_handler(dof_handler), quadratures(quadratures), constraints(constraints)
{
}

void LoadPath::Problem::take_materials(const Wall &wall)
{
  bars = wall.bars;
  section_of = [sections = wall.sections](const Cell &cell)
  {
    if (sections.count(cell->material_id()) == 0)
      throw std::invalid_argument(fmt::format("the wall has no section for the material id {}", cell->material_id()));
    return sections.at(cell->material_id());
  };
}

LoadPath::LoadPath() : data(std::make_unique<Data>()) {}

LoadPath::LoadPath(const Problem &problem) : LoadPath() { reinit(problem); }

LoadPath::~LoadPath() = default;

void LoadPath::reinit(const Problem &problem)
{
  data->path = std::make_unique<OwnPath>(problem, data->stored());
  data->loaded = {};
}

bool LoadPath::step() { return data->present().advance({}); }

bool LoadPath::step_to_load_factor(const double load_factor)
{
  if (const double limit = plateau(); limit > 0 && load_factor >= limit)
    throw std::invalid_argument(
      fmt::format("the load factor {:g} is not below the plateau of {:.5g}", load_factor, limit));
  return data->present().reach({true, load_factor});
}

bool LoadPath::step_to_displacement(const double displacement) { return data->present().reach({false, displacement}); }

std::vector<LoadPath::Step> LoadPath::steps() const
{
  const OwnPath &path = data->present();
  std::vector<Step> all;
  for (const PathStep &step : path.record.steps)
    all.push_back({path.has_held_load && step.stage == 0 ? step.stage_factor : 1, step.load_factor, step.displacement,
                   step.residual});
  return all;
}

LoadPath::Ending LoadPath::ending() const
{
  const OwnPath &path = data->present();
  if (path.record.ending == PathEnding::unfinished)
    return Ending::unfinished;
  if (path.record.ending == PathEnding::plateau)
    return path.record.reached_last_stage ? Ending::plateau : Ending::held_load_not_carried;
  return Ending::failed_step;
}

double LoadPath::plateau() { return std::max(data->present().follower->plateau(), 0.0); }

const dealii::TrilinosWrappers::MPI::Vector &LoadPath::displacement() const { return data->present().displacement; }

dealii::ArrayView<const LoadPath::QuadraturePoint> LoadPath::points_of(
  const dealii::Triangulation<2>::active_cell_iterator &cell) const
{
  const OwnPath &path = data->present();
  if (!cell->is_locally_owned())
    throw std::invalid_argument("the cell is not locally owned");
  const std::map<unsigned int, OwnElements::OwnCell> &cells = path.elements.cells;
  if (cells.count(cell->active_cell_index()) == 0 ||
      !(cells.at(cell->active_cell_index()).span == CellSpan(cell->id())))
    throw std::logic_error("the triangulation has changed; call reinit");
  const auto [first, end] = cells.at(cell->active_cell_index()).membrane_points;
  return {path.points.data() + first, end - first};
}

const std::vector<LoadPath::BarPoint> &LoadPath::bar_points() const { return data->present().bar_points; }

void LoadPath::prepare_for_serialization(const dealii::parallel::distributed::Triangulation<2> &triangulation)
{
  data->attachment = data->present().stored().attach_to(triangulation);
}

void LoadPath::deserialize(const dealii::parallel::distributed::Triangulation<2> &triangulation)
{
  *data = {nullptr, StoredPath::detached_from(triangulation), nullptr};
}

std::vector<double> LoadPath::packed() const { return data->stored().packed(); }

void LoadPath::unpack(const std::vector<double> &numbers) { *data = {nullptr, StoredPath::unpacked(numbers), nullptr}; }
}
