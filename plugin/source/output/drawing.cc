#include <traglast/output/drawing.h>
#include <traglast/output/result_folder.h>
#include <traglast/output/vtu.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
constexpr double width = 1000;
constexpr double margin = 130;
constexpr const char *steel_colour = "#d55e00";
constexpr const char *support_colour = "#009e73";
constexpr const char *diaphragm_colour = "#cc79a7";
constexpr const char *load_colour = "#0072b2";

class Drawing
{
public:
  explicit Drawing(const Mesh &mesh) : mesh(mesh), model(mesh.model()), low(view_of(mesh.vertices().front())), high(low)
  {
    for (const SpaceVector &vertex : mesh.vertices())
      for (unsigned int i = 0; i < 2; ++i)
      {
        low[i] = std::min(low[i], view_of(vertex)[i]);
        high[i] = std::max(high[i], view_of(vertex)[i]);
      }
    scale = (width - 2 * margin) / std::max(high[0] - low[0], high[1] - low[1]);
  }

  std::string draw()
  {
    draw_concrete();
    for (const Bar &bar : model.bars)
    {
      line(bar.path, steel_colour, 2.5);
      label(on_page(centroid_of(bar.path)) + plane_vector(0, -6), fmt::format("{}: {:.4g} mm²", bar.name, bar.area),
            steel_colour);
    }
    const std::array<std::string, 5> types = {"pin", "roller", "fixed", "symmetry", "shear"};
    for (const Support &support : model.supports)
    {
      line(support.line, support_colour, 7);
      label(on_page(centroid_of(support.line)) + plane_vector(0, 22),
            fmt::format("{}: {}", support.name, types.at(static_cast<std::size_t>(support.type))), support_colour);
    }
    for (const Curve &curve : mesh.layout().curves)
      if (curve.fastening.plate != no_index)
        line({curve.segment.start, curve.segment.end}, "black", 3.5);
    for (const Diaphragm &diaphragm : model.diaphragms)
    {
      line(diaphragm.line, diaphragm_colour, 3.5);
      label(on_page(centroid_of(diaphragm.line)), diaphragm.name, diaphragm_colour);
    }
    for (const Load &load : model.loads)
      if (!load.is_self_weight)
        draw_load(load);
    const PlaneVector size = scale * (high - low) + plane_vector(2 * margin, 2 * margin);
    label(plane_vector(size[0] / 2, 24), model.title, "black");
    if (!model.in_space)
      label(plane_vector(size[0] / 2, size[1] - 40),
            fmt::format("{:.6g} mm wide, {:.6g} mm high", high[0] - low[0], high[1] - low[1]), "black");
    return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {} -->\n<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 "
      "0 {:.0f} {:.0f}\" font-family=\"sans-serif\" font-size=\"14\" text-anchor=\"middle\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
      signature, size[0], size[1], elements);
  }

private:
  /// Panels in space are seen from above a corner.
  PlaneVector view_of(const SpaceVector &v) const
  {
    return model.in_space ? plane_vector(0.87 * v[0] + 0.5 * v[1], -0.2 * v[0] + 0.35 * v[1] + 0.92 * v[2])
                          : plane_vector(v[0], v[1]);
  }

  PlaneVector on_page(const SpaceVector &point) const
  {
    return plane_vector(margin + scale * (view_of(point)[0] - low[0]), margin + scale * (high[1] - view_of(point)[1]));
  }

  std::string path_of(const Path &path) const
  {
    std::string steps;
    for (const SpaceVector &point : path)
      steps += fmt::format("{}{:.1f} {:.1f}", steps.empty() ? "M" : "L", on_page(point)[0], on_page(point)[1]);
    return steps;
  }

  void stroke(const std::string &steps, const char *colour, const double thickness)
  {
    elements +=
      fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>\n", steps, colour, thickness);
  }
  void line(const Path &path, const char *colour, const double thickness) { stroke(path_of(path), colour, thickness); }

  void label(const PlaneVector &place, const std::string &text, const char *colour)
  {
    elements += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" fill=\"{}\">{}</text>\n", place[0], place[1], colour,
                            escape_xml(text));
  }

  /// Thicker zones are darker.
  void draw_concrete()
  {
    double thickest = 0;
    for (const Zone &zone : model.zones)
      thickest = std::max(thickest, zone.thickness);
    std::vector<std::string> cells(model.zones.size());
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      cells[mesh.cells()[c].zone] += path_of({mesh.position(c, 0), mesh.position(c, 1), mesh.position(c, 2)}) + "Z";
    for (ZoneIndex z = 0; z < model.zones.size(); ++z)
      elements += fmt::format("<path d=\"{}\" fill-opacity=\"{:.2f}\"><title>{}, {:g} mm</title></path>\n", cells[z],
                              0.18 * model.zones[z].thickness / thickest,
                              escape_xml(model.materials[model.zones[z].material].name), model.zones[z].thickness);
    for (const Curve &curve : mesh.layout().curves)
      if (curve.zones.size() != 2 || curve.zones[0] != curve.zones[1])
        line({curve.segment.start, curve.segment.end}, "#444", 1);
  }

  /// Returns its tail.
  PlaneVector arrow(const SpaceVector &point, const SpaceVector &force, const double length)
  {
    const PlaneVector tip = on_page(point);
    if (view_of(force).norm() == 0)
      return tip;
    const PlaneVector back = plane_vector(-view_of(force)[0], view_of(force)[1]) / view_of(force).norm();
    for (const PlaneVector &end : {length * back, 9.0 * back + 4.0 * plane_vector(back[1], -back[0]),
                                   9.0 * back - 4.0 * plane_vector(back[1], -back[0])})
      stroke(fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f}", tip[0], tip[1], end[0], end[1]), load_colour, 1.5);
    return tip + length * back;
  }

  void draw_load(const Load &load)
  {
    line(load.line, load_colour, 1.5);
    std::string size = load.line_load ? fmt::format("{:.6g} kN/m", load.line_load->norm())
                                      : fmt::format("{:.6g} kN", load.force.norm() / 1e3);
    if (load.moment.norm() > 0)
      size += fmt::format(", {:.6g} kNm", load.moment.norm() / 1e6);
    PlaneVector place = on_page(centroid_of(load.line)) + plane_vector(0, load.load_case == "dead" ? -26 : -44);
    constexpr int n_gaps = 8;
    if (!load.line_load)
      place = arrow(load.point_of_action(), load.force, 70);
    else
      for (const Segment &segment : segments_of(load.line))
        for (int i = 0; i <= n_gaps; ++i)
          arrow(segment.start + 1.0 * i / n_gaps * (segment.end - segment.start), *load.line_load, 24);
    label(place + plane_vector(0, -6), fmt::format("{} ({}): {}", load.name, load.load_case, size), load_colour);
  }

  const Mesh &mesh;
  const Model &model;
  PlaneVector low;
  PlaneVector high;
  double scale = 1;
  std::string elements;
};
}

std::string model_svg(const Mesh &mesh) { return Drawing(mesh).draw(); }
}
