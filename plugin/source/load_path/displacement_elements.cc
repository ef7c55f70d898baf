#include <traglast/load_path/displacement_elements.h>
#include <traglast/load_path/mpi.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>
#include <deal.II/lac/trilinos_sparsity_pattern.h>
#include <deal.II/lac/trilinos_vector.h>

#include <Epetra_CrsMatrix.h>

namespace Traglast
{
namespace
{
using Matrix = dealii::TrilinosWrappers::SparseMatrix;
using TrilinosVector = dealii::TrilinosWrappers::MPI::Vector;
using DofIndex = dealii::types::global_dof_index;

/// Cell c of the triangulation is cell c of the mesh, in its panel's frame.
void fill_triangulation(const Mesh &mesh, dealii::Triangulation<2> &triangulation)
{
  std::map<std::pair<PanelIndex, VertexIndex>, unsigned int> numbers;
  std::vector<dealii::Point<2>> vertices;
  std::vector<dealii::CellData<2>> cells(mesh.n_cells(), dealii::CellData<2>(3));
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (unsigned int i = 0; i < 3; ++i)
    {
      const auto [entry, is_new] =
        numbers.emplace(std::pair(mesh.zone_of(c).panel, mesh.cells()[c].vertices[i]), vertices.size());
      if (is_new)
        vertices.emplace_back(mesh.frame_of(c).coordinates_of(mesh.position(c, i)));
      cells[c].vertices[i] = entry->second;
    }
  triangulation.create_triangulation(vertices, cells, {});
}

/// Three points in the cell, then two on each side.
dealii::Quadrature<2> cell_and_side_points(const double inset)
{
  const std::array<dealii::Point<2>, 3> corners = {dealii::Point<2>(0, 0), dealii::Point<2>(1, 0),
                                                   dealii::Point<2>(0, 1)};
  std::vector<dealii::Point<2>> points;
  points.reserve(3 * corners.size());
  for (const dealii::Point<2> &corner : corners)
    points.push_back(corner + inset / 2 * (dealii::Point<2>(1.0 / 3, 1.0 / 3) - corner));
  const double from_end = inset * dealii::QGauss<1>(2).point(0)[0];
  for (unsigned int side = 0; side < 3; ++side)
    for (const double share : {from_end, 1 - from_end})
      points.push_back(corners[next(side)] + share * (corners[previous(side)] - corners[next(side)]));
  return {points, std::vector<double>(points.size(), 1.0 / 6)};
}

/// The rows of a matrix, while their number is not yet known.
struct Rows
{
  void copy_to(Matrix &matrix, const std::size_t n_columns) const
  {
    dealii::TrilinosWrappers::SparsityPattern pattern(dealii::complete_index_set(rows.size()),
                                                      dealii::complete_index_set(n_columns), MPI_COMM_SELF, 12);
    for (DofIndex i = 0; i < rows.size(); ++i)
      for (const auto &[column, value] : rows[i])
        pattern.add(i, column);
    pattern.compress();
    matrix.reinit(pattern);
    for (DofIndex i = 0; i < rows.size(); ++i)
      for (const auto &[column, value] : rows[i])
        matrix.set(i, column, value);
    matrix.compress(dealii::VectorOperation::insert);
  }

  std::vector<std::vector<std::pair<DofIndex, double>>> rows;
};

/// Calls `take(column, value)` for the entries of a row.
template <typename Receiver>
void for_each_entry(const Matrix &matrix, const std::size_t row, const Receiver &take)
{
  int n_entries = 0;
  double *values = nullptr;
  int *columns = nullptr;
  matrix.trilinos_matrix().ExtractMyRowView(static_cast<int>(row), n_entries, values, columns);
  for (int k = 0; k < n_entries; ++k)
    take(matrix.trilinos_matrix().GCID(columns[k]), values[k]);
}

TrilinosVector zeros(const std::size_t size) { return TrilinosVector(dealii::complete_index_set(size), MPI_COMM_SELF); }
}

struct DisplacementElements::Matrices
{
  /// From the unknowns to the degrees of freedom.
  Matrix ties;
  /// From those to the strains: xx, yy and twice xy at each membrane point.
  Matrix membrane_strains;
  Matrix bar_strains;
};

DisplacementElements::DisplacementElements(const PathMesh &path_mesh)
  : Discretisation(path_mesh.mesh), inset(path_mesh.inset)
{
  require_mpi();
  add_nodes();
  assemble();
}

DisplacementElements::~DisplacementElements() = default;

void DisplacementElements::add_nodes()
{
  const Layout &layout = mesh.layout();
  std::vector<std::vector<SpaceVector>> felt(mesh.n_vertices());
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    for (const VertexIndex v : mesh.cells()[c].vertices)
      felt[v].insert(felt[v].end(), {mesh.frame_of(c).x, mesh.frame_of(c).y});

  // A corner follows what anchors the bars there. Without bars it follows the `shear` supports too.
  std::vector<Fastening> fastenings(mesh.n_vertices());
  std::vector<bool> has_bar(mesh.n_vertices(), false);
  for (VertexIndex v = 0; v < layout.corners.size(); ++v)
    fastenings[v] = layout.corners[v].fastening;
  for (const Edge &edge : mesh.edges())
    for (const VertexIndex v : edge.vertices)
      has_bar[v] = has_bar[v] || (edge.curve != no_index && !layout.curves[edge.curve].bars.empty());
  for (const Edge &edge : mesh.edges())
    for (const VertexIndex v : edge.vertices)
      if (edge.curve != no_index && !mesh.is_corner(v))
        fastenings[v] = layout.curves[edge.curve].fastening;
      else if (edge.curve != no_index && !has_bar[v])
        for (const Hold<3> &hold : layout.curves[edge.curve].fastening.holds)
          if (hold.support != no_index)
            fastenings[v].holds.push_back(hold);
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    add_vertex_node(v, fastenings[v], felt[v]);

  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
  {
    const Edge &edge = mesh.edges()[e];
    add_edge_node(e, 0.5);
    if (edge.curve != no_index)
      line_load_shares.insert(
        line_load_shares.end(),
        {{edge.vertices[0], e, 1.0 / 6}, {middle_of(e), e, 2.0 / 3}, {edge.vertices[1], e, 1.0 / 6}});
    for (const Side &side : edge.sides)
      weight_shares.push_back({middle_of(e), side.cell, 1.0 / 3});
  }
}

void DisplacementElements::assemble()
{
  dealii::Triangulation<2> triangulation;
  fill_triangulation(mesh, triangulation);
  const dealii::FE_SimplexP<2> linear(1);
  const dealii::MappingFE<2> mapping(linear);
  const dealii::FESystem<2> element(dealii::FE_SimplexP<2>(2), 2);
  dealii::DoFHandler<2> dof_handler(triangulation);
  dof_handler.distribute_dofs(element);
  dealii::FEValues<2> values(mapping, element, cell_and_side_points(inset),
                             dealii::update_gradients | dealii::update_quadrature_points | dealii::update_JxW_values);

  Rows ties;
  Rows membrane_strains;
  Rows bar_strains;
  ties.rows.resize(dof_handler.n_dofs());
  std::vector<DofIndex> dofs(element.n_dofs_per_cell());
  const auto add_row = [&](Rows &matrix, const unsigned int q, const Stress &measure)
  {
    matrix.rows.emplace_back();
    for (unsigned int i = 0; i < dofs.size(); ++i)
      matrix.rows.back().emplace_back(dofs[i],
                                      measure * values[dealii::FEValuesExtractors::Vector(0)].symmetric_gradient(i, q));
  };
  for (const dealii::DoFHandler<2>::active_cell_iterator &cell : dof_handler.active_cell_iterators())
  {
    const CellIndex c = cell->active_cell_index();
    const Frame &frame = mesh.frame_of(c);
    values.reinit(cell);
    cell->get_dof_indices(dofs);
    for (unsigned int i = 0; i < dofs.size(); ++i)
    {
      // deal.II's line k runs from vertex k to the next, and so faces the previous one.
      const auto [component, k] = element.system_to_component_index(i);
      ties.rows[dofs[i]].clear();
      for (const NodeMode &mode :
           modes_of(k < 3 ? mesh.cells()[c].vertices[k] : middle_of(mesh.edge_of(c, previous(k - 3)))))
        if (const double share = frame.in_plane(mode.motion.velocity)[component]; share != 0)
          ties.rows[dofs[i]].emplace_back(mode.unknown, share);
    }
    const auto place_of = [&](const unsigned int q)
    { return frame.origin + frame.in_space(values.quadrature_point(q)); };
    for (unsigned int q = 0; q < 3; ++q)
    {
      membrane_points.push_back({c, place_of(q), values.JxW(q)});
      for (const Stress &measure : {plane_tensor(1, 0, 0), plane_tensor(0, 1, 0), plane_tensor(0, 0, 1)})
        add_row(membrane_strains, q, measure);
    }
    for (unsigned int q = 3; q < values.n_quadrature_points; ++q)
      if (const EdgeIndex e = mesh.edge_of(c, (q - 3) / 2);
          mesh.edges()[e].curve != no_index && mesh.edges()[e].sides.front().cell == c)
        for (const BarOnCurve &bar : mesh.layout().curves[mesh.edges()[e].curve].bars)
        {
          steel_points.push_back({e, bar.bar, place_of(q), mesh.segment_of(e).length() / 2});
          add_row(bar_strains, q, symmetric_product(frame.in_plane(bar.tangent), frame.in_plane(bar.tangent)));
        }
  }
  matrices = std::make_unique<Matrices>();
  ties.copy_to(matrices->ties, n_unknowns());
  membrane_strains.copy_to(matrices->membrane_strains, dof_handler.n_dofs());
  if (!steel_points.empty())
    bar_strains.copy_to(matrices->bar_strains, dof_handler.n_dofs());
}

Conic::Programme DisplacementElements::programme(const Assembly &assembly, const double tension_allowance) const
{
  const Model &model = mesh.model();
  Conic::Programme programme = assembly.programme(*this, tension_allowance);
  std::vector<Conic::Column> columns;
  const auto add_row = [&](const Matrix &strains, const std::size_t row, const Conic::Triple &unit)
  {
    for_each_entry(strains, row,
                   [&](const int dof, const double strain)
                   {
                     for_each_entry(
                       matrices->ties, static_cast<std::size_t>(dof),
                       [&](const int unknown, const double share) {
                         columns.push_back(
                           {unknown, {share * strain * unit[0], share * strain * unit[1], share * strain * unit[2]}});
                       });
                   });
  };
  for (std::size_t p = 0; p < membrane_points.size(); ++p)
  {
    const ZoneIndex zone = mesh.cells()[membrane_points[p].cell].zone;
    const double scale = assembly.scale_of(zone) * membrane_points[p].area;
    columns.clear();
    add_row(matrices->membrane_strains, 3 * p, {scale, scale, 0});
    add_row(matrices->membrane_strains, 3 * p + 1, {scale, -scale, 0});
    add_row(matrices->membrane_strains, 3 * p + 2, {0, 0, scale});
    programme.add_point(static_cast<Conic::Index>(zone), columns);
  }
  for (std::size_t p = 0; p < steel_points.size(); ++p)
  {
    columns.clear();
    add_row(matrices->bar_strains, p,
            {model.bars[steel_points[p].bar].yield_force() / assembly.force * steel_points[p].length, 0, 0});
    programme.add_point(static_cast<Conic::Index>(model.zones.size() + steel_points[p].bar), columns);
  }
  return programme;
}

PointValues DisplacementElements::strains(const Conic::Vector &unknowns) const
{
  TrilinosVector free = zeros(n_unknowns());
  std::copy(unknowns.begin(), unknowns.end(), free.begin());
  TrilinosVector displacements = zeros(matrices->ties.m());
  matrices->ties.vmult(displacements, free);

  PointValues result;
  TrilinosVector strains = zeros(3 * membrane_points.size());
  matrices->membrane_strains.vmult(strains, displacements);
  for (const double *e = strains.begin(); e != strains.end(); e += 3)
    result.in_cells.push_back(plane_tensor(e[0], e[1], e[2] / 2));
  if (!steel_points.empty())
  {
    TrilinosVector stretches = zeros(steel_points.size());
    matrices->bar_strains.vmult(stretches, displacements);
    result.in_bars.assign(stretches.begin(), stretches.end());
  }
  return result;
}

Conic::Vector DisplacementElements::internal_forces(const PointValues &forces) const
{
  TrilinosVector in_cells = zeros(3 * membrane_points.size());
  double *entry = in_cells.begin();
  for (std::size_t p = 0; p < membrane_points.size(); ++p)
    for (const double force : {forces.in_cells[p][0][0], forces.in_cells[p][1][1], forces.in_cells[p][0][1]})
      *entry++ = membrane_points[p].area * force;
  TrilinosVector on_dofs = zeros(matrices->ties.m());
  matrices->membrane_strains.Tvmult(on_dofs, in_cells);
  if (!steel_points.empty())
  {
    TrilinosVector in_bars = zeros(steel_points.size());
    std::transform(steel_points.begin(), steel_points.end(), forces.in_bars.begin(), in_bars.begin(),
                   [](const SteelPoint &point, const double force) { return point.length * force; });
    matrices->bar_strains.Tvmult_add(on_dofs, in_bars);
  }
  TrilinosVector on_unknowns = zeros(n_unknowns());
  matrices->ties.Tvmult(on_unknowns, on_dofs);
  return {on_unknowns.begin(), on_unknowns.end()};
}
}
