#include <traglast/members/bar_layers.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// Each list of the member, with the parameter of a `Bar` that it gives.
const std::array<std::pair<std::string, std::string>, 3> lists_of_layers = {
  {{"Layer yield strengths", "Yield strength"},
   {"Layer tensile strengths", "Tensile strength"},
   {"Layer rupture strains", "Rupture strain"}}};

/// One text for each layer, which may be empty. A unit at the end of the list holds for its bare numbers.
std::vector<std::string> texts_of_layers(SectionReader &reader, const std::string &parameter,
                                         const std::size_t n_layers)
{
  std::vector<std::string> texts;
  boost::split(texts, reader.text(parameter), boost::is_any_of(";"));
  const std::string unit = split_value(boost::trim_copy(texts.back())).unit;
  for (std::string &text : texts)
  {
    boost::trim(text);
    if (const WrittenValue value = split_value(text); value.number && value.unit.empty() && !unit.empty())
      text += " " + unit;
  }
  if (texts.size() != 1 && texts.size() != n_layers)
    reader.refuse(parameter, fmt::format("has {} values for {} 'Bar layers'; give one for each, or one for all",
                                         texts.size(), n_layers));
  texts.resize(n_layers, std::string(texts.front()));
  return texts;
}
}

void declare_bar_layers(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Bar layers", "",
          "Further vertical steel: each layer's distance from the left end in mm and its area in mm2, such as `50, "
          "628; 400, 157`.");
  declare(parameters, "Layer spacing", "",
          "Of the bars of a layer across the wall, of which there are at least two. It gives them a diameter, and so "
          "the `Bond strength`. Without it they are ideal stringers.");
  declare(parameters, "Layer yield strengths", "",
          "One for each layer, joined by `;`, or one for all. Where none is given, the `Yield strength`.");
  declare(parameters, "Layer tensile strengths", "", "The same. Where none is given, that of the `Ductility class`.");
  declare(parameters, "Layer rupture strains", "", "The same.");
}

bool add_bar_layers(MemberBuilder &builder, const double length, const double height,
                    const std::function<double(double)> &thickness_at)
{
  SectionReader &reader = builder.reader;
  const NumberTable layers = reader.has("Bar layers") ? reader.table("Bar layers", Dimension::number) : NumberTable();
  std::vector<MemberBuilder::Settings> settings(layers.size());
  for (const auto &[list, of_bar] : lists_of_layers)
    if (reader.has(list) && !reader.has("Bar layers"))
      reader.refuse(list, "needs 'Bar layers'");
    else if (!layers.empty())
    {
      const std::vector<std::string> texts = texts_of_layers(reader, list, layers.size());
      for (std::size_t l = 0; l < layers.size(); ++l)
        if (!texts[l].empty())
          settings[l].emplace_back(of_bar, texts[l]);
    }
  for (std::size_t l = 0; l < layers.size(); ++l)
    if (const std::vector<double> &layer = layers[l];
        layer.size() != 2 || layer[0] < 0 || layer[0] > length || layer[1] < 0)
      reader.refuse("Bar layers", fmt::format("needs a distance within the wall and an area for its layer {}", l + 1));
    else
    {
      if (reader.has("Layer spacing"))
      {
        const double n_bars = std::max(std::round(thickness_at(layer[0]) / builder.length("Layer spacing")), 2.0);
        settings[l].emplace_back("Diameter",
                                 fmt::format("{} mm", std::sqrt(layer[1] / n_bars / dealii::numbers::PI_4)));
        settings[l].emplace_back("Bond strength", reader.text("Bond strength"));
      }
      builder.add_bar(fmt::format("layer {}", l + 1), {space_vector(layer[0], 0), space_vector(layer[0], height)},
                      layer[1], "Bar layers", settings[l]);
    }
  return !layers.empty();
}
}
