#pragma once

#include <traglast/detailing/bar_fitting.h>
#include <traglast/detailing/nets.h>

namespace Traglast
{
/// All steel that a design adds.
struct AddedSteel
{
  Nets nets;
  BarRows rows;
};

/// Takes steel out of a design that passes. Each net and each row can become lighter, and each row shorter, by steps.
/// The step that saves most is tried first.
class Savings
{
public:
  /// The model has none of that steel, and must outlive this, as must the catalogue. No net becomes lighter than among
  /// the `least`, and no row gives up what a row of those has on its line.
  Savings(AddedSteel given, const AddedSteel &least, const Model &model, const Catalogue &catalogue,
          double largest_ratio);

  /// With the steps that are taken.
  AddedSteel steel() const;

  /// Takes one more step. False if none is left that saves enough to be worth a trial.
  bool advance();
  /// Takes the last step back, and never tries it again.
  void retreat();

private:
  struct Saving
  {
    enum class Of
    {
      net,
      section,
      start,
      end
    };
    Of of;
    /// Of its net or its row.
    std::size_t number;
    unsigned int most_steps;
    unsigned int n_steps = 0;
  };

  /// What a row may become.
  struct Choices
  {
    /// First the row as it is, and last maybe one without bars.
    BarRows sections;
    /// Of one step at an end.
    double cut;
    /// At such an end, half of the bars run on.
    std::array<bool, 2> is_staggered;
  };

  void add_savings_of_row(std::size_t number, const BarRows &least);
  double mass() const;

  const Model &model;
  const Catalogue &catalogue;
  const AddedSteel passing;
  /// The same nets, ever lighter.
  std::vector<Nets> lighter_nets;
  std::vector<Choices> choices;
  std::vector<Saving> savings;
  std::size_t last_advanced = 0;
};
}
