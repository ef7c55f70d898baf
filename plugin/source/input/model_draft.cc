#include <traglast/code_check/joint_pieces.h>
#include <traglast/code_check/preparation.h>
#include <traglast/input/model_draft.h>
#include <traglast/model/bar_joints.h>
#include <traglast/model/narrow_plates.h>

namespace Traglast
{
Model settled(ModelDraft draft)
{
  Model &model = draft.model;
  Faults faults;
  faults.doubts = model.doubts;
  settle_anchorage(model, draft.bond, faults);
  settle_joint_strengths(model, faults);
  model.apply(model.analysis.partial_factors);
  add_patches(model, faults);
  faults.refuse_if_any();
  settle_joint_pieces(model);
  if (model.code)
    prepare_code_check(model);
  for (const Sentence &note : notes_on_bends(model))
    model.notes.push_back(note);
  model.doubts = faults.doubts;
  return std::move(model);
}
}
