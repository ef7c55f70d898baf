#include <traglast/app/program.h>
#include <traglast/app/run.h>
#include <traglast/model/declarations.h>
#include <traglast/model/plugins.h>

namespace Traglast
{
namespace
{
enum ExitStatus
{
  success = 0,
  failure = 1,
  input_refused = 2,
  gap_not_reached = 3,
  no_collapse_load = 4
};

/// With a file, the reference includes the models of its plugins.
void print_parameters(const CommandLine &command, std::ostream &out)
{
  if (!command.file.empty())
  {
    Section input = scan_file(command.file);
    Faults faults;
    SectionReader top_level(input, "", faults);
    load_plugins(top_level);
    faults.refuse_if_any();
  }
  out << parameter_reference();
}

ExitStatus carry_out(const CommandLine &command, std::ostream &out, const std::atomic<bool> &interrupt)
{
  std::ostream nowhere(nullptr);
  std::ostream &log = command.quiet ? nowhere : out;
  switch (command.action)
  {
    case CommandLine::Action::help:
      out << usage();
      return success;
    case CommandLine::Action::version:
      out << "traglast " TRAGLAST_VERSION "\n";
      return success;
    case CommandLine::Action::parameters:
      print_parameters(command, out);
      return success;
    case CommandLine::Action::check:
      check_model(command, log);
      return success;
    case CommandLine::Action::run:
      break;
  }
  const Status status = run_model(command, log, interrupt);
  return status == Status::converged ? success : status == Status::gap_not_reached ? gap_not_reached : no_collapse_load;
}
}

int run_program(const std::vector<std::string> &arguments, std::ostream &out, std::ostream &errors,
                const std::atomic<bool> &interrupt)
{
  try
  {
    return carry_out(parse_command_line(arguments), out, interrupt);
  }
  catch (const InputError &error)
  {
    errors << error.what() << '\n';
    return input_refused;
  }
  catch (const std::bad_alloc &)
  {
    errors << "traglast: out of memory; lower 'Maximum cells', or raise 'Mesh size'\n";
  }
  catch (const std::exception &error)
  {
    errors << "traglast: " << error.what() << '\n';
  }
  return failure;
}
}
