#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

// What files.cpp needs of the operating system. system_posix.cpp and system_windows.cpp each define all of it.
// A function that fails returns -1 or false, and sets errno.
namespace covtour::core::os {

using Path = std::filesystem::path;

// False if the system cannot name a file so.
bool to_path(const std::string& utf8, Path& path);
// The open descriptor that a path such as /dev/stdout stands for; else -1.
int named_descriptor(std::string_view path);
// Whether it is a pipe, a device or anything else that is there but is no regular file.
bool is_special(const Path& path);
// Whether there is a file that this process may not write to.
bool is_protected(const Path& path);
int process_id();

// These return a descriptor that passes bytes unchanged and that child processes do not inherit.
int open_to_read(const Path& path);
int open_to_write(const Path& path);
// Makes a new file with the permissions of `model`, if that exists. Fails with EEXIST if the name is taken.
int create_like(const Path& path, const Path& model);
void close(int descriptor);

// In bytes; 0 unless it is a regular file.
std::size_t known_size(int descriptor);
// These return how many bytes they moved, which may be fewer than asked for.
std::ptrdiff_t read(int descriptor, char* bytes, std::size_t size);
std::ptrdiff_t write(int descriptor, std::string_view bytes);
bool flush_to_disk(int descriptor);
// Renames a closed file. One that has the new name already is replaced.
bool replace(const Path& from, const Path& to);

// Runs `writing` so that a pipe whose reader has gone is an error, not the end of the host process.
bool surviving_broken_pipe(const std::function<bool()>& writing);

}  // namespace covtour::core::os
