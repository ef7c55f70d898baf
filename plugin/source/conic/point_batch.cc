#include <traglast/conic/point_batch.h>

#include <algorithm>
#include <map>
#include <stdexcept>

// A point has the core stress x, cone slacks s = h + G x with multipliers y, and the strain e.
// The flow rule is e + sum G^T y = 0. With l = W s, the linearised complementarity condition is
// W ds + W^-1 dy = t - l for a target t. Putting it into the flow rule leaves
//   (sum G^T W^2 G) dx = pull + de,   pull = e + sum G^T W t.
// A compliance c and a prestrain e0 add c I to the matrix, and take c x + e0 from the pull.
// A layer is the same with two cones of dimension one.

namespace Traglast::Conic
{
template <std::size_t dim>
struct BatchKernels
{
  using Algebra = LorentzCone<dim>;
  using Block = PointBatch::Block;
  using ConeState = PointBatch::ConeState;
  using LayerState = PointBatch::LayerState;
  using Limit = PointBatch::Limit;
  using LaneTriple = PointBatch::LaneTriple;

  static LaneTriple gather(const Block &block, const PointField &field)
  {
    LaneTriple result;
    for (std::size_t i = 0; i < 3; ++i)
      result[i] = Lanes(Lanes::Register{field[block.points[0]][i], field[block.points[1]][i], field[block.points[2]][i],
                                        field[block.points[3]][i]});
    return result;
  }

  template <std::size_t n>
  static void scatter(const Block &block, const std::array<Lanes, n> &values, std::vector<std::array<double, n>> &field)
  {
    for (std::size_t lane = 0; lane < n_lanes; ++lane)
      for (std::size_t i = 0; i < n; ++i)
        field[block.points[lane]][i] = values[i].values[lane];
  }

  static Lanes along(const Triple &direction, const LaneTriple &x)
  {
    return direction[0] * x[0] + direction[1] * x[1] + direction[2] * x[2];
  }

  /// G x
  static ConeVector apply(const Cone &cone, const LaneTriple &x)
  {
    ConeVector result;
    for (std::size_t i = 0; i < dim; ++i)
      result[i] = along(cone[i].gradient, x);
    return result;
  }

  /// U U^T e
  static LaneTriple core_response(const Block &block, const LaneTriple &e)
  {
    const std::array<Lanes, 6> &u = block.root;
    const Lanes a = u[0] * e[0];
    const Lanes b = u[1] * e[0] + u[3] * e[1];
    const Lanes c = u[2] * e[0] + u[4] * e[1] + u[5] * e[2];
    return {u[0] * a + u[1] * b + u[2] * c, u[3] * b + u[4] * c, u[5] * c};
  }

  /// Inverts the R of a QR factorisation of the stacked rows W G, by modified Gram-Schmidt.
  /// Forming G^T W^2 G instead would cancel near the solution.
  static std::array<Lanes, 6> inverse_root(std::vector<std::array<ConeVector, 3>> &columns)
  {
    std::array<Lanes, 3> inverse_square;
    std::array<LaneTriple, 3> share;
    for (std::size_t j = 0; j < 3; ++j)
    {
      LaneTriple products;
      for (const std::array<ConeVector, 3> &cone : columns)
        for (std::size_t k = j; k < 3; ++k)
          products[k] += Algebra::inner(cone[j], cone[k]);
      inverse_square[j] = 1.0 / products[j];
      for (std::size_t k = j + 1; k < 3; ++k)
      {
        share[j][k] = products[k] * inverse_square[j];
        for (std::array<ConeVector, 3> &cone : columns)
          cone[k] = Algebra::plus(cone[k], -share[j][k], cone[j]);
      }
    }
    const Lanes second = sqrt(inverse_square[1]);
    const Lanes third = sqrt(inverse_square[2]);
    return {sqrt(inverse_square[0]),
            -share[0][1] * second,
            (share[0][1] * share[1][2] - share[0][2]) * third,
            second,
            -share[1][2] * third,
            third};
  }

  static void linearise(PointBatch &batch, const double damping, std::vector<Stiffness> &stiffnesses)
  {
    const bool is_damped = !batch.set.cones.empty() && batch.set.compliance + damping > 0;
    std::vector<std::array<ConeVector, 3>> columns(batch.set.cones.size() + (is_damped ? 1 : 0));
    ConeState *cone = batch.cones.data();
    LayerState *layer = batch.layers.data();
    for (Block &block : batch.blocks)
    {
      for (std::size_t k = 0; k < batch.set.cones.size(); ++k, ++cone)
      {
        cone->scaling = Algebra::scaling(cone->slack, cone->multiplier);
        cone->scaled = Algebra::scale(cone->scaling, cone->slack);
        for (std::size_t j = 0; j < 3; ++j)
        {
          ConeVector column;
          for (std::size_t i = 0; i < dim; ++i)
            column[i] = batch.set.cones[k][i].gradient[j];
          columns[k][j] = Algebra::scale(cone->scaling, column);
        }
      }
      if (is_damped)
      {
        const Lanes root = sqrt(batch.set.compliance * block.volume + damping);
        columns.back() = {ConeVector{root, 0.0, 0.0, 0.0}, ConeVector{0.0, root, 0.0, 0.0},
                          ConeVector{0.0, 0.0, root, 0.0}};
      }
      if (!columns.empty())
        block.root = inverse_root(columns);
      const std::array<Lanes, 6> &u = block.root;
      std::array<Lanes, 6> d = {u[0] * u[0] + u[1] * u[1] + u[2] * u[2],
                                u[1] * u[3] + u[2] * u[4],
                                u[2] * u[5],
                                u[3] * u[3] + u[4] * u[4],
                                u[4] * u[5],
                                u[5] * u[5]};
      for (const Layer &shape : batch.set.layers)
      {
        const Limit &low = layer->limits[0];
        const Limit &high = layer->limits[1];
        layer->stiffness = low.slack * high.slack /
                           (low.multiplier * high.slack + high.multiplier * low.slack +
                            (layer->compliance + damping) * low.slack * high.slack);
        for (std::size_t i = 0, entry = 0; i < 3; ++i)
          for (std::size_t j = i; j < 3; ++j)
            d[entry++] += (shape.direction[i] * shape.direction[j]) * layer->stiffness;
        ++layer;
      }
      scatter(block, d, stiffnesses);
    }
  }

  static void set_target(ConeState &cone, const Aim &aim)
  {
    if (aim.kind == Aim::Kind::correct)
    {
      ConeVector wanted = Algebra::plus({}, -1.0, Algebra::product(cone.slack_change, cone.multiplier_change));
      wanted[0] += aim.barrier;
      cone.target = Algebra::quotient(wanted, cone.scaled);
    }
    else
      cone.target = {};
  }

  static void set_target(Limit &limit, const Aim &aim)
  {
    limit.target =
      aim.kind == Aim::Kind::correct ? (aim.barrier - limit.slack_change * limit.multiplier_change) / limit.slack : 0.0;
  }

  static void aim(PointBatch &batch, const Aim &aim, const PointField &strains, PointField &free_changes)
  {
    ConeState *cone = batch.cones.data();
    LayerState *layer = batch.layers.data();
    for (Block &block : batch.blocks)
    {
      const LaneTriple strain = gather(block, strains);
      const double drive = aim.kind == Aim::Kind::balance ? 0 : 1;
      LaneTriple pull;
      for (std::size_t j = 0; j < 3; ++j)
        pull[j] = drive * (strain[j] - block.prestrain[j] - batch.set.compliance * block.volume * block.core[j]);
      for (const Cone &shape : batch.set.cones)
      {
        set_target(*cone, aim);
        const ConeVector push = Algebra::scale(cone->scaling, cone->target);
        for (std::size_t i = 0; i < dim; ++i)
          for (std::size_t j = 0; j < 3; ++j)
            pull[j] += shape[i].gradient[j] * push[i];
        ++cone;
      }
      block.pull = pull;
      LaneTriple change = core_response(block, pull);
      for (const Layer &shape : batch.set.layers)
      {
        for (Limit &limit : layer->limits)
          set_target(limit, aim);
        const Lanes own_strain = layer->lowest_strain + layer->compliance * layer->limits[0].slack;
        layer->pull =
          drive * (along(shape.direction, strain) - own_strain) + layer->limits[0].target - layer->limits[1].target;
        for (std::size_t j = 0; j < 3; ++j)
          change[j] += shape.direction[j] * layer->stiffness * layer->pull;
        ++layer;
      }
      scatter(block, change, free_changes);
    }
  }

  static void follow(PointBatch &batch, const PointField &strain_changes, StepLimits &limits)
  {
    ConeState *cone = batch.cones.data();
    LayerState *layer = batch.layers.data();
    for (Block &block : batch.blocks)
    {
      Lanes primal = 0.0;
      Lanes dual = 0.0;
      const LaneTriple de = gather(block, strain_changes);
      block.core_change = core_response(block, {block.pull[0] + de[0], block.pull[1] + de[1], block.pull[2] + de[2]});
      for (const Cone &shape : batch.set.cones)
      {
        cone->slack_change = Algebra::scale(cone->scaling, apply(shape, block.core_change));
        for (std::size_t i = 0; i < dim; ++i)
          cone->multiplier_change[i] = cone->target[i] - cone->scaled[i] - cone->slack_change[i];
        primal = max(primal, Algebra::inverse_step(cone->scaled, cone->slack_change));
        dual = max(dual, Algebra::inverse_step(cone->scaled, cone->multiplier_change));
        ++cone;
      }
      for (const Layer &shape : batch.set.layers)
      {
        layer->limits[0].slack_change = layer->stiffness * (layer->pull + along(shape.direction, de));
        layer->limits[1].slack_change = -layer->limits[0].slack_change;
        for (Limit &limit : layer->limits)
        {
          const Lanes relative_change = limit.slack_change / limit.slack;
          limit.multiplier_change = limit.target - limit.multiplier * (1.0 + relative_change);
          primal = max(primal, -relative_change);
          dual = max(dual, -limit.multiplier_change / limit.multiplier);
        }
        ++layer;
      }
      limits.primal.add(block.inverse_primal = primal, block.weight);
      limits.dual.add(block.inverse_dual = dual, block.weight);
    }
  }

  static double gap_after(const PointBatch &batch, const StepLengths &step)
  {
    Lanes total = 0.0;
    const ConeState *cone = batch.cones.data();
    const LayerState *layer = batch.layers.data();
    for (const Block &block : batch.blocks)
    {
      const Lanes primal = own_step(step.primal, block.inverse_primal, step.share_when_lagging);
      const Lanes dual = own_step(step.dual, block.inverse_dual, step.share_when_lagging);
      Lanes gap = 0.0;
      for (std::size_t k = 0; k < batch.set.cones.size(); ++k, ++cone)
        gap += Algebra::inner(Algebra::plus(cone->scaled, primal, cone->slack_change),
                              Algebra::plus(cone->scaled, dual, cone->multiplier_change));
      for (std::size_t k = 0; k < batch.set.layers.size(); ++k, ++layer)
        for (const Limit &limit : layer->limits)
          gap += (limit.slack + primal * limit.slack_change) * (limit.multiplier + dual * limit.multiplier_change);
      total += block.weight * gap;
    }
    return sum(total);
  }

  static double advance(PointBatch &batch, const StepLengths &step)
  {
    Lanes lag = 0.0;
    ConeState *cone = batch.cones.data();
    LayerState *layer = batch.layers.data();
    for (Block &block : batch.blocks)
    {
      const Lanes primal = own_step(step.primal, block.inverse_primal, step.share_when_lagging);
      const Lanes dual = own_step(step.dual, block.inverse_dual, step.share_when_lagging);
      Lanes size_of_change = 0.0;
      for (std::size_t j = 0; j < 3; ++j)
        block.core[j] += primal * block.core_change[j];
      for (const Cone &shape : batch.set.cones)
      {
        const ConeVector change = Algebra::scale(cone->scaling, cone->multiplier_change);
        cone->slack = Algebra::plus(cone->slack, primal, apply(shape, block.core_change));
        cone->multiplier = Algebra::plus(cone->multiplier, dual, change);
        for (std::size_t i = 0; i < dim; ++i)
          size_of_change += abs(change[i]);
        ++cone;
      }
      for (std::size_t k = 0; k < batch.set.layers.size(); ++k, ++layer)
        for (Limit &limit : layer->limits)
        {
          limit.slack += primal * limit.slack_change;
          limit.multiplier += dual * limit.multiplier_change;
          size_of_change += abs(limit.multiplier_change);
        }
      lag += block.weight * (step.dual - dual) * size_of_change;
    }
    return sum(lag);
  }
};

namespace
{
using Narrow = BatchKernels<3>;
using Wide = BatchKernels<largest_cone_dimension>;
}

std::vector<std::vector<Index>> like_points(const Programme &programme)
{
  std::map<std::vector<double>, std::size_t> group_of_shape;
  std::vector<std::size_t> group_of_set;
  std::vector<double> shape;
  const auto add = [&shape](const double number, const Triple &triple) {
    shape.insert(shape.end(), {number, triple[0], triple[1], triple[2]});
  };
  for (const AdmissibleSet &set : programme.sets)
  {
    shape = {static_cast<double>(set.cones.size())};
    add(set.compliance, set.centre);
    for (const Cone &cone : set.cones)
    {
      shape.push_back(static_cast<double>(cone.size()));
      for (const ConeRow &row : cone)
        add(row.offset, row.gradient);
    }
    for (const Layer &layer : set.layers)
    {
      add(layer.start, layer.direction);
      shape.push_back(layer.price);
    }
    group_of_set.push_back(group_of_shape.try_emplace(shape, group_of_shape.size()).first->second);
  }
  std::vector<std::vector<Index>> groups(group_of_shape.size());
  for (std::size_t p = 0; p < programme.n_points(); ++p)
    groups[group_of_set[programme.set_of_point[p]]].push_back(static_cast<Index>(p));
  return groups;
}

PointBatch::PointBatch(const Programme &programme, const std::vector<std::size_t> &first_layer,
                       const std::vector<Index> &points)
  : set(points.empty() ? AdmissibleSet() : programme.sets[programme.set_of_point[points.front()]]),
    n_points(points.size()),
    blocks((points.size() + n_lanes - 1) / n_lanes),
    cones(blocks.size() * set.cones.size()),
    layers(blocks.size() * set.layers.size()),
    ranges(layers.size())
{
  for (Cone &cone : set.cones)
  {
    if (cone.size() > largest_cone_dimension)
      throw std::invalid_argument("a cone has more than four rows");
    has_wide_cones = has_wide_cones || cone.size() > 3;
    cone.resize(largest_cone_dimension);
  }
  const bool is_prestrained = !programme.volumes.empty() && !programme.core_prestrains.empty();
  for (std::size_t i = 0; i < blocks.size() * n_lanes; ++i)
  {
    Block &block = blocks[i / n_lanes];
    const std::size_t lane = i % n_lanes;
    const Index point = block.points[lane] = points[std::min(i, n_points - 1)];
    block.weight.values[lane] = i < n_points ? 1 : 0;
    const double volume = programme.volumes.empty() ? 0 : programme.volumes[point];
    block.volume.values[lane] = volume;
    for (std::size_t j = 0; j < 3 && is_prestrained; ++j)
      block.prestrain[j].values[lane] = programme.core_prestrains[point][j];
    for (std::size_t k = 0, l = i / n_lanes * set.layers.size(); k < set.layers.size(); ++k, ++l)
    {
      const Layer &own = programme.sets[programme.set_of_point[point]].layers[k];
      const double prestrain = is_prestrained ? programme.layer_prestrains[first_layer[point] + k] : 0;
      layers[l].lowest_strain.values[lane] = prestrain + own.compliance * volume * own.lowest + own.price;
      layers[l].compliance.values[lane] = own.compliance * volume;
      ranges[l].lowest.values[lane] = own.lowest;
      ranges[l].width.values[lane] = own.highest - own.lowest;
    }
  }
}

std::size_t PointBatch::degree() const { return n_points * (set.cones.size() + 2 * set.layers.size()); }

void PointBatch::get_stresses(PointField &stresses) const
{
  std::size_t l = 0;
  for (const Block &block : blocks)
  {
    LaneTriple stress = block.core;
    for (const Layer &shape : set.layers)
    {
      for (std::size_t j = 0; j < 3; ++j)
        stress[j] += shape.direction[j] * (ranges[l].lowest + layers[l].limits[0].slack);
      ++l;
    }
    Narrow::scatter(block, stress, stresses);
  }
}

void PointBatch::get_parts(PointField &cores, const std::vector<std::size_t> &first_layer,
                           std::vector<double> &layer_values) const
{
  std::size_t l = 0;
  for (const Block &block : blocks)
  {
    Narrow::scatter(block, block.core, cores);
    for (std::size_t k = 0; k < set.layers.size(); ++k, ++l)
      for (std::size_t lane = 0; lane < n_lanes; ++lane)
        layer_values[first_layer[block.points[lane]] + k] =
          ranges[l].lowest.values[lane] + layers[l].limits[0].slack.values[lane];
  }
}

double PointBatch::gap() const
{
  Lanes total = 0.0;
  const ConeState *cone = cones.data();
  const LayerState *layer = layers.data();
  for (const Block &block : blocks)
  {
    for (std::size_t k = 0; k < set.cones.size(); ++k, ++cone)
      total += block.weight * Wide::Algebra::inner(cone->slack, cone->multiplier);
    for (std::size_t k = 0; k < set.layers.size(); ++k, ++layer)
      for (const Limit &limit : layer->limits)
        total += block.weight * limit.slack * limit.multiplier;
  }
  return sum(total);
}

TRAGLAST_VECTORISED void PointBatch::linearise(const double damping, std::vector<Stiffness> &stiffnesses)
{
  has_wide_cones ? Wide::linearise(*this, damping, stiffnesses) : Narrow::linearise(*this, damping, stiffnesses);
}

TRAGLAST_VECTORISED void PointBatch::aim(const Aim &aim, const PointField &strains, PointField &free_changes)
{
  has_wide_cones ? Wide::aim(*this, aim, strains, free_changes) : Narrow::aim(*this, aim, strains, free_changes);
}

TRAGLAST_VECTORISED void PointBatch::follow(const PointField &strain_changes, StepLimits &limits)
{
  has_wide_cones ? Wide::follow(*this, strain_changes, limits) : Narrow::follow(*this, strain_changes, limits);
}

TRAGLAST_VECTORISED double PointBatch::gap_after(const StepLengths &step) const
{
  return has_wide_cones ? Wide::gap_after(*this, step) : Narrow::gap_after(*this, step);
}

TRAGLAST_VECTORISED double PointBatch::advance(const StepLengths &step)
{
  return has_wide_cones ? Wide::advance(*this, step) : Narrow::advance(*this, step);
}
}
