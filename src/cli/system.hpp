#pragma once

#include <filesystem>
#include <string>
#include <vector>

// What the command needs of the operating system. system_posix.cpp and system_windows.cpp each define all of it.
namespace covtour::cli::os {

// The command's arguments after its name, in UTF-8.
std::vector<std::string> arguments(int argc, char** argv);

// Makes standard output pass bytes unchanged, and the terminal show UTF-8.
void prepare_streams();
// Whether standard error is a terminal that takes ANSI escape sequences.
bool has_terminal();

// From now on Ctrl-C, or a request to end, calls the handler instead. It must be safe in a signal and on any thread.
void on_interrupt(void (*handler)());

bool is_standard_output(const std::filesystem::path& path);
bool is_writable(const std::filesystem::path& path);
// Whether the file system takes two canonical paths for the same name.
bool is_same_name(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace covtour::cli::os
