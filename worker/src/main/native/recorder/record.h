/*
 * The records that `scanfarm log` reads: one file for each call of a program that may be a compiler.
 *
 * A record is a row of fields. Each is one letter, a text, and a NUL. BuildRecorder.java reads them.
 */
#ifndef SCANFARM_RECORD_H
#define SCANFARM_RECORD_H

enum field {
  /* The name of the record of the call that this one comes from. */
  PARENT = 'P',
  DIRECTORY = 'D',
  PROGRAM = 'X',
  ARGUMENT = 'A',
  /* The content of the response file that the argument before it names. Builds delete those. */
  RESPONSE = 'R',
  VARIABLE = 'V',
  END = 'E',
};

enum { LONGEST_NAME = 48 };

/*
 * Writes a record into a folder, if the arguments may name a source. Then `name` becomes the record's; it comes as the parent's.
 * It allocates nothing, since it may run after vfork.
 */
void record(const char *folder, char name[LONGEST_NAME], const char *program, char *const words[], char *const variables[]);

#endif
