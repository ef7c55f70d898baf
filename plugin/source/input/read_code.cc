#include <traglast/input/read_code.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
/// A national value differs from the recommended one by less than this factor. One that does not is in another unit.
constexpr double widest_national_factor = 8;

std::string text_of(const NationalValue &own)
{
  return own.dimension == Dimension::number
           ? fmt::format("{:g}", own.recommended)
           : fmt::format("{:g} {}", own.recommended, own.dimension == Dimension::area ? "mm2" : "mm");
}

void read_annex(Section &section, AppliedCode &code, Faults &faults)
{
  SectionReader reader(section, "Annex", faults,
                       [&code](dealii::ParameterHandler &parameters) { declare_annex(*code.rules, parameters); });
  for (NationalValue &own : code.values.all)
  {
    own.value = reader.quantity(own.name, own.dimension);
    if (std::abs(std::log(own.value / own.recommended)) > std::log(widest_national_factor))
      reader.refuse(own.name, fmt::format("is far from the code's {}; check its unit", text_of(own)));
    if (reader.has_refused(own.name))
      own.value = own.recommended;
  }
  reader.record_values();
}

std::optional<CaseKind> kind_by_name(const LoadCase &load_case)
{
  const std::vector<std::string> &names = names_of_case_kinds();
  const std::string name =
    load_case == LoadCase::dead() || load_case.name() == "shrinkage" || load_case.name() == "settlement" ? "permanent"
    : load_case == LoadCase::live()                                                                      ? "imposed"
                                    : load_case.name();
  const std::vector<std::string>::const_iterator known = std::find(names.begin(), names.end(), name);
  return known == names.end() ? std::nullopt : std::optional(static_cast<CaseKind>(known - names.begin()));
}

/// The category that lasts most, since nothing else is known.
void give_usual_category(CaseRole &role)
{
  const std::vector<std::string> categories = role.kind ? categories_of(*role.kind) : std::vector<std::string>();
  role.category = categories.empty() ? "" : categories.front();
  role.psi = recommended_psi(role.kind.value_or(CaseKind::permanent), role.category);
}

struct CaseInput
{
  CaseRole role;
  /// Of the model, in lower case.
  std::vector<std::string> names;
};

void read_kind(const Given given, CaseInput &in)
{
  if (given.exists() || !in.role.kind)
    in.role.kind = static_cast<CaseKind>(given.choice(names_of_case_kinds()));
  give_usual_category(in.role);
}

void read_category(const Given given, CaseInput &in)
{
  const std::vector<std::string> categories = categories_of(in.role.kind.value());
  if (categories.empty())
    return given.refuse("belongs to an imposed load or to snow");
  in.role.category = categories[given.choice(categories)];
  in.role.psi = recommended_psi(in.role.kind.value(), in.role.category);
}

bool refuses_permanent(const Given given, const CaseInput &in)
{
  if (in.role.kind == CaseKind::permanent)
    given.refuse("belongs to a variable case; a permanent one always acts as it is given");
  return in.role.kind == CaseKind::permanent;
}

void read_excluded(const Given given, CaseInput &in)
{
  std::vector<std::string> words;
  if (!given.is("none") && !refuses_permanent(given, in))
    boost::split(words, given.text(), boost::is_any_of(",;"));
  for (const std::string &word : words)
    if (const LoadCase other(boost::trim_copy(word)); std::count(in.names.begin(), in.names.end(), other.name()) == 0)
      given.refuse(fmt::format("names '{}'; {}", other.spelling(), suggest(other.name(), in.names)));
    else if (other != in.role.load_case)
      in.role.excludes.insert(other);
}

void read_psi(const Given given, CaseInput &in)
{
  const NumberTable table = given.reader.table(given.name, Dimension::number);
  std::vector<double> factors;
  for (const std::vector<double> &row : table)
    factors.insert(factors.end(), row.begin(), row.end());
  if (factors.size() != 3 ||
      std::any_of(factors.begin(), factors.end(), [](const double own) { return own < 0 || own > 1; }))
    given.refuse("takes three numbers from 0 to 1, as in '0.7, 0.5, 0.3'");
  else if (!refuses_permanent(given, in))
    in.role.psi = {factors[0], factors[1], factors[2]};
}

const Form<CaseInput> case_form =
  Form<CaseInput>()
    .add("Kind", "",
         "`permanent`, `imposed`, `snow`, `wind` or `earthquake`. A case of such a name has that kind; `dead`, "
         "`shrinkage` and `settlement` are "
         "permanent, and `live` imposed.",
         read_kind)
    .add_optional(
      "Category",
      "Of an imposed load: `home`, `office`, `assembly`, `shop`, `parking`, `traffic`, `roof`, `temperature`, or as "
      "without it `storage`. Of snow: `lowland` "
      "below 1,000 m, or as without it `highland`.",
      read_category)
    .add_optional("Combination factors", "ψ0, ψ1 and ψ2, if not those of the category.", read_psi)
    .add("Reversible", "false", "Whether it also acts reversed.",
         [](Given given, CaseInput &in) { in.role.is_reversible = given.flag() && !refuses_permanent(given, in); })
    .add_optional("Excludes", "The variable cases that never act with it, joined by commas.", read_excluded)
    .of_kind("Case");

void list_psi(const Model &model, const CaseRole &role, NationalValues &values)
{
  if (!model.code->rules->has_psi || !role.kind || role.kind == CaseKind::permanent ||
      role.kind == CaseKind::earthquake)
    return;
  for (std::size_t k = 0; k < role.psi.size(); ++k)
    values.all.push_back({fmt::format("Case {}/Combination factors", model.name_of(role.load_case)),
                          fmt::format("ψ{} of {}", k, role.category.empty() ? "wind" : role.category),
                          "EN 1990, table A1.1", recommended_psi(*role.kind, role.category).at(k), Dimension::number,
                          role.psi.at(k)});
}
}

DeclaredParameter code_parameter()
{
  return {"Code", "", "`EN 1992-1-1:2004`, `EN 1992-1-1:2023` or `ACI 318`, for [a whole check](code_check.md)."};
}

std::optional<AppliedCode> read_code(Section &root, Faults &faults)
{
  const Entry *entry = root.find(code_parameter().name);
  Section *annex = root.child("Annex");
  if (entry == nullptr || entry->value.empty())
  {
    if (annex != nullptr)
      faults.add(annex->location, "an 'Annex' needs a code; add 'set Code = ...' at the top");
    return std::nullopt;
  }

  const CheckingCode *rules = dynamic_cast<const CheckingCode *>(code_named(entry->value));
  if (rules == nullptr)
  {
    std::vector<std::string> names;
    for (const CheckingCode *code : checking_codes())
      names.push_back(code->name);
    faults.add(entry->location, fmt::format("'Code' cannot be '{}'; choose from '{}'", shortened(entry->value),
                                            fmt::join(names, "', '")));
    rules = checking_codes().front();
  }
  AppliedCode code = {rules, rules->national_values(), entry->location};
  if (annex != nullptr)
    read_annex(*annex, code, faults);
  return code;
}

void declare_annex(const CheckingCode &code, dealii::ParameterHandler &parameters)
{
  for (const NationalValue &own : code.national_values().all)
    declare(parameters, own.name, text_of(own), fmt::format("{} ({}).", own.meaning, own.clause));
}

void read_cases(Section &root, Model &model, Faults &faults)
{
  std::set<LoadCase> cases = model.weight_cases();
  std::set<LoadCase> named = cases;
  for (const Load &load : model.loads)
  {
    named.insert(load.load_case);
    if (!load.line.empty() && !load.is_zero())
      cases.insert(load.load_case);
  }
  for (const Imposition &imposition : model.impositions)
    cases.insert(*named.insert(imposition.load_case).first);
  std::vector<std::string> names;
  names.reserve(named.size());
  for (const LoadCase &load_case : named)
    names.push_back(load_case.name());

  std::map<LoadCase, CaseRole> given;
  for (Section *section : root.children_of("Case"))
  {
    const LoadCase load_case(section->name());
    given.emplace(load_case, case_form.read(*section, faults, {{load_case, kind_by_name(load_case)}, names}).role);
    if (named.count(load_case) == 0)
      faults.add(section->location,
                 fmt::format("no load has the case '{}'; {}", section->name(), suggest(section->name(), names)));
    else if (!model.code)
      faults.doubt(section->location, fmt::format("'{}' does nothing without a 'Code'.", section->heading));
  }
  if (!model.code)
    return;

  for (const LoadCase &load_case : cases)
    if (given.count(load_case) > 0)
      model.code->cases.push_back(given.at(load_case));
    else
      give_usual_category(model.code->cases.emplace_back(CaseRole{load_case, kind_by_name(load_case)}));
  for (const CaseRole &role : model.code->cases)
    if (role.kind == CaseKind::imposed && given.count(role.load_case) == 0 && root.child("Service") == nullptr)
      model.notes.push_back(
        fmt::format("the case '{0}' lasts as stored goods do; a 'subsection Case {0}' can give it another 'Category'",
                    model.name_of(role.load_case)));
  for (const CaseRole &role : model.code->cases)
    for (const CaseRole &other : model.code->cases)
      if (other.kind == CaseKind::permanent && role.excludes.count(other.load_case) > 0)
        faults.add(model.code->location, fmt::format("the case '{}' excludes '{}', which is permanent and always acts",
                                                     model.name_of(role.load_case), model.name_of(other.load_case)));
}

void list_values_of_parts(Model &model)
{
  AppliedCode &code = model.code.value();
  const CheckingCode &rules = *code.rules;
  const PartialFactors usual = rules.partial_factors(code.values);
  const PartialFactors &factors = model.analysis.partial_factors;
  const std::string clause = rules.clause(rules.clauses.partial_factors);
  NationalValues values = {{{"Analysis/Concrete partial factor", "It divides the strengths of concrete and bond",
                             clause, usual.concrete, Dimension::number, factors.concrete},
                            {"Analysis/Steel partial factor", "It divides the yield strengths", clause, usual.steel,
                             Dimension::number, factors.steel}}};
  for (const Material &material : model.materials)
  {
    const std::string path = "Material " + material.name + "/";
    values.all.push_back({path + "Unit weight", "Of reinforced concrete", rules.source_of_weight, rules.unit_weight,
                          Dimension::unit_weight, material.unit_weight});
    if (material.cylinder_strength)
      values.all.push_back({path + "Effectiveness factor", "ν of webs", rules.clause(rules.clauses.zones),
                            rules.zone_strengths(*material.cylinder_strength, code.values).web, Dimension::number,
                            material.effectiveness});
  }
  for (const CaseRole &role : code.cases)
    list_psi(model, role, values);
  code.values.all.insert(code.values.all.begin(), values.all.begin(), values.all.end());
}
}
