#include <traglast/bounds/gathering.h>
#include <traglast/mesh/acting_plates.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/checkpoint_file.h>

#include <algorithm>

// A field is stored as one list of numbers. The mesh says how many there are.

namespace Traglast
{
namespace
{
Json json_of(const LowerBound &bound, CheckpointWriter &writer)
{
  const FieldNumbers numbers = numbers_of(bound.field);
  return {{"mesh", writer.mesh(bound.field.mesh)},
          {"load_factor", bound.load_factor()},
          {"tension_allowance", bound.field.tension_allowance},
          {"iterations", bound.iterations},
          {"stresses", writer.list(numbers.order.run_of(numbers.values))}};
}

Json json_of(const UpperBound &bound, CheckpointWriter &writer)
{
  const FieldNumbers numbers = numbers_of(bound.mechanism);
  return {{"mesh", writer.mesh(bound.mechanism.mesh)},
          {"iterations", bound.iterations},
          {"velocities", writer.list(numbers.order.run_of(numbers.values))}};
}

std::optional<LowerBound> lower_from(const Json &json, const Mesh &first_mesh, const Loading &loading)
{
  const std::optional<StressField> field = stress_field_from(json, first_mesh, loading);
  if (!field || field->tension_allowance > final_allowance)
    return std::nullopt;
  const LowerCertificate certificate = certify(*field);
  return certificate.holds() ? std::optional(LowerBound{*field, certificate, json.at("iterations")}) : std::nullopt;
}

std::optional<UpperBound> upper_from(const Json &json, const Mesh &first_mesh, const Loading &loading)
{
  const std::optional<Mesh> mesh = json.is_null() ? std::nullopt : mesh_from(json.at("mesh"), first_mesh);
  if (!mesh)
    return std::nullopt;
  Mechanism mechanism = empty_mechanism(*mesh, loading);
  if (!fill_from(json.at("velocities"), [&mechanism](const auto &read) { visit_velocities(mechanism, read); }))
    return std::nullopt;
  const UpperCertificate certificate = certify(mechanism);
  return certificate.holds() ? std::optional(UpperBound{mechanism, certificate, json.at("iterations")}) : std::nullopt;
}
}

SharedText bounds_checkpoint_json(const Fingerprint &fingerprint, const Stage &stage, const Bracket &bracket)
{
  const SearchMeshes &meshes = bracket.meshes.value();
  const std::vector<Stage> &stages = meshes.lower.model().stages;
  CheckpointWriter writer(meshes.lower.team());
  return writer.sealed(fingerprint,
                       {{"stage", std::find_if(stages.begin(), stages.end(),
                                               [&stage](const Stage &own) { return own.name == stage.name; }) -
                                    stages.begin()},
                        {"lower_mesh", writer.mesh(meshes.lower)},
                        {"tension_allowance", meshes.tension_allowance},
                        {"upper_mesh", writer.mesh(meshes.upper)},
                        {"lower", bracket.lower ? json_of(*bracket.lower, writer) : Json()},
                        {"upper", bracket.upper ? json_of(*bracket.upper, writer) : Json()}});
}

std::optional<StressField> stress_field_from(const Json &lower, const Mesh &first_mesh, const Loading &loading)
{
  const std::optional<Mesh> mesh = lower.is_null() ? std::nullopt : mesh_from(lower.at("mesh"), first_mesh);
  if (!mesh)
    return std::nullopt;
  StressField field = empty_field(*mesh, loading);
  field.load_factor = lower.at("load_factor");
  field.tension_allowance = lower.at("tension_allowance");
  const bool fits = fill_from(lower.at("stresses"), [&field](const auto &read) { visit_stresses(field, read); });
  return fits ? std::optional(field) : std::nullopt;
}

std::optional<StageBracket> read_bounds_checkpoint(const std::filesystem::path &file, const Fingerprint &fingerprint,
                                                   const Mesh &first_mesh)
{
  const Team &team = first_mesh.team();
  const std::vector<Stage> &stages = first_mesh.model().stages;
  std::size_t number = 0;
  Bracket bracket;
  unseal(team, file, fingerprint,
         [&](const Json &content)
         {
           number = content.at("stage");
           require_fit(number < stages.size());
           const Mesh own = with_plates_of({stages[number]}, first_mesh);
           const std::optional<Mesh> lower_mesh = mesh_from(content.at("lower_mesh"), own);
           const std::optional<Mesh> upper_mesh = mesh_from(content.at("upper_mesh"), own);
           if (!lower_mesh || !upper_mesh)
             return;
           bracket = {lower_from(content.at("lower"), own, stages[number].loading),
                      upper_from(content.at("upper"), own, stages[number].loading)};
           bracket.meshes = {*lower_mesh, content.at("tension_allowance"), *upper_mesh};
         });
  if (!team.any(bracket.meshes.has_value()))
    return std::nullopt;
  const Stage &stage = stages[team.broadcast_value(number)];
  return {{stage, shared_like(with_plates_of({stage}, first_mesh), bracket, stage.loading)}};
}
}
