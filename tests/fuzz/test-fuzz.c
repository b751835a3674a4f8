/* Runs each target on its seeds, on what libFuzzer has found, and on seeded mutations. */
#include "tests/fuzz/fuzz.h"

enum { LONGEST_RUN = 24, THOROUGH_FACTOR = 50 };

static void
insert (GString *bytes, size_t at, const char *text, size_t length)
{
  g_autofree char *copy = g_memdup2 (text, length);
  if (length > 0)
    g_string_insert_len (bytes, (gssize) at, copy, (gssize) length);
}

/* Puts an extreme in the place of the next number. */
static void
replace_number (GString *bytes, size_t at, GRand *rand)
{
  static const char *const numbers[] = { "0",     "-1",         "255",        "256",  "32768",
                                         "65536", "2147483647", "4294967295", "1e300" };
  const char *number = numbers[g_rand_int_range (rand, 0, G_N_ELEMENTS (numbers))];
  at += strcspn (bytes->str + at, G_CSET_DIGITS);
  g_string_erase (bytes, (gssize) at, (gssize) strspn (bytes->str + at, G_CSET_DIGITS));
  insert (bytes, at, number, strlen (number));
}

static void
mutate (GString *bytes, GRand *rand)
{
  static const char marks[] = "\0\xFF\x80\x7F\n\r\"'{}[]=#;,.\\/$@- ";
  /* Headers lie at the start, and deserve more than their share. */
  const size_t reach = g_rand_int_range (rand, 0, 4) == 0 ? MIN (bytes->len, 64) : bytes->len;
  const size_t at = g_rand_int (rand) % (reach + 1), wanted = g_rand_int (rand) % LONGEST_RUN;
  const size_t run = MIN (wanted, bytes->len - at);
  const char *mark = &marks[g_rand_int_range (rand, 0, sizeof marks - 1)];
  switch (g_rand_int_range (rand, 0, 8)) {
  case 0:
    g_string_truncate (bytes, at);
    break;
  case 1:
    g_string_erase (bytes, (gssize) at, (gssize) run);
    break;
  case 2:
    insert (bytes, g_rand_int (rand) % (bytes->len + 1), bytes->str + at, run);
    break;
  case 3:
    insert (bytes, at, mark, 1);
    break;
  case 4:
    g_string_overwrite_len (bytes, at, mark, 1);
    break;
  case 5:
    replace_number (bytes, at, rand);
    break;
  default:
    if (at < bytes->len)
      bytes->str[at] = (char) (bytes->str[at] ^ 1 << g_rand_int_range (rand, 0, 8));
  }
}

static void
replay_findings (const FuzzTarget *target)
{
  g_autofree char *folder = g_build_filename (FINDINGS, target->name, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;) {
    g_autoptr (GBytes) input = test_read_bytes (folder, name);
    g_test_message ("%s", name);
    target->run (input);
  }
}

static void
test_target (const void *data)
{
  const FuzzTarget *target = data;
  g_autoptr (GPtrArray) seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  target->seed (seeds);
  g_assert_cmpuint (seeds->len, >, 0);
  for (guint i = 0; i < seeds->len; i++)
    if (!target->run (seeds->pdata[i]))
      g_error ("Seed %u is refused: %s", i, fuzz_string (seeds->pdata[i]));
  replay_findings (target);

  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  for (uint32_t round = 0; round < target->rounds * (g_test_thorough () ? THOROUGH_FACTOR : 1);
       round++) {
    GBytes *seed = seeds->pdata[g_rand_int_range (rand, 0, (int32_t) seeds->len)];
    g_autoptr (GString) bytes =
      g_string_new_len (g_bytes_get_data (seed, NULL), (gssize) g_bytes_get_size (seed));
    for (int32_t count = g_rand_int_range (rand, 1, 4); count > 0; count--)
      mutate (bytes, rand);
    /* An exact copy, so that the sanitizer sees a read of one byte too many. */
    g_autoptr (GBytes) input = g_bytes_new (bytes->str, bytes->len);
    target->run (input);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_autoptr (TestFolder) state = fuzz_start ();
  for (size_t i = 0; fuzz_targets[i] != NULL; i++) {
    g_autofree char *path = g_strconcat ("/fuzz/", fuzz_targets[i]->name, NULL);
    g_test_add_data_func (path, fuzz_targets[i], test_target);
  }
  return g_test_run ();
}
