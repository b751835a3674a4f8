/* Uses Linux's locks that belong to an open file, which SQLite's own unlocking leaves alone. */
#define _GNU_SOURCE

#include "projects/store/lock.h"

#include <errno.h>
#include <fcntl.h>

/* In the page that SQLite sets aside for locks, after the 512 bytes that it uses. */
enum {
  WRITER_BYTE = 0x40000000 + 1024,
  READER_BYTE,
};

#ifdef F_OFD_SETLK
static bool
set_lock (int file, off_t byte, short type)
{
  struct flock lock = { .l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1 };
  return fcntl (file, F_OFD_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

static bool
is_held (int file, off_t byte)
{
  struct flock lock = { .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1 };
  return fcntl (file, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}
#else
#define set_lock(file, byte, type) ((void) (file), true)
#define is_held(file, byte) ((void) (file), false)
#endif

bool
groma_lock_writer (int file)
{
  return set_lock (file, WRITER_BYTE, F_WRLCK);
}

void
groma_unlock_writer (int file)
{
  set_lock (file, WRITER_BYTE, F_UNLCK);
}

bool
groma_lock_has_writer (int file)
{
  return is_held (file, WRITER_BYTE);
}

void
groma_lock_reader (int file)
{
  set_lock (file, READER_BYTE, F_RDLCK);
}

bool
groma_lock_has_reader (int file)
{
  return is_held (file, READER_BYTE);
}
