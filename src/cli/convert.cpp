#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode convert(const ConvertArguments& arguments) {
  const InstanceArguments& source = arguments.instance;
  const Output output(arguments.output, source.files_and({}));
  std::string format = arguments.format;
  if (format.empty())
    format = arguments.output.empty() ? "json" : format_by_extension(arguments.output, instance_formats());
  if (format.empty()) {
    throw Error(COVTOUR_ERROR_ARGUMENT,
                "the name " + arguments.output + " does not end in .json, .vrp or .csv; give the format with --format");
  }
  output.write(read_instance(source), format);
  return kSuccess;
}

}  // namespace covtour::cli
