import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeUserFile, writeUserFiles } from '../../../src/main/program/files.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const onPosix = it.skipIf(process.platform === 'win32');
const read = (path) => fs.readFileSync(path, 'utf8');

describe('writing files', () => {
  it('makes folders, replaces a set and leaves nothing else behind', () => {
    const folder = join(temporaryFolder(), 'new');
    for (const content of ['first', 'second'])
      writeUserFiles(['a.sms', 'a.sym', 'a.sym'].map((name) => ({ path: join(folder, name), content })));
    expect(fs.readdirSync(folder)).toEqual(['a.sms', 'a.sym']);
    expect([read(join(folder, 'a.sms')), read(join(folder, 'a.sym'))]).toEqual(['second', 'second']);
  });

  it('writes no file of a set if one cannot be written', () => {
    const folder = temporaryFolder({ 'a.sms': 'old', 'a.sym/inside': '' });
    const files = ['a.sms', 'new.bin', 'a.sym'].map((name) => ({ path: join(folder, name), content: 'new' }));
    expect(() => writeUserFiles(files)).toThrow(/Cannot write .*a\.sym: it is a folder/);
    expect(read(join(folder, 'a.sms'))).toBe('old');
    expect(fs.readdirSync(folder)).toEqual(['a.sms', 'a.sym']);
  });

  it('puts the old files back if a later one cannot be moved into place', () => {
    const folder = temporaryFolder({ 'a.sms': 'old' });
    // The last file makes a folder where the second is to go.
    const files = ['a.sms', 'b', 'b/c'].map((name) => ({ path: join(folder, name), content: 'new' }));
    expect(() => writeUserFiles(files)).toThrow(/Cannot write .*b: /);
    expect(read(join(folder, 'a.sms'))).toBe('old');
    expect(fs.readdirSync(folder, { recursive: true })).toEqual(['a.sms', 'b']);
  });

  onPosix('keeps the mode of the file that it replaces', () => {
    const path = join(temporaryFolder({ a: 'old' }), 'a');
    fs.chmodSync(path, 0o762);
    writeUserFile(path, 'new');
    expect(fs.statSync(path).mode & 0o777).toBe(0o762);
  });

  onPosix.each(['real/old', 'real/absent'])('writes through links to %s', (target) => {
    const folder = temporaryFolder({ 'real/old': 'old' });
    fs.symlinkSync(target, join(folder, 'inner'));
    fs.symlinkSync('inner', join(folder, 'outer'));
    writeUserFile(join(folder, 'outer'), 'new');
    expect(fs.readlinkSync(join(folder, 'outer'))).toBe('inner');
    expect(read(join(folder, target))).toBe('new');
  });

  onPosix('refuses a link that leads back to itself', () => {
    const path = join(temporaryFolder(), 'loop');
    fs.symlinkSync('loop', path);
    expect(() => writeUserFile(path, 'new')).toThrow('leads back to itself');
  });
});
