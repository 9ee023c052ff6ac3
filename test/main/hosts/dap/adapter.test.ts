import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { Adapter } from '../../../../src/main/hosts/dap/adapter.ts';
import { createService } from '../../../../src/main/service/service.ts';
import { Editor } from '../../../support/dap-client.ts';
import { protocolViolations, type AdapterMessage } from '../../../support/dap-types.ts';
import { sdccTest } from '../../../support/sdcc.ts';
import { lineOf } from '../../../support/suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { mended, SUITES } from './suites.ts';

const PROJECT = join(import.meta.dirname, '../../../..');
const WALKER = readFileSync(join(PROJECT, 'test/cases/game/walker.asm'), 'utf8');

/** Every message that an adapter sends in this file is checked against the protocol at the end. */
const log: AdapterMessage[] = [];
afterAll(() => {
  const malformed = [
    { seq: 1, type: 'event', event: 'stopped', body: { threadId: 1 } },
    { seq: 1, type: 'event', event: 'exited', body: { exitCode: 0, extra: 1 } },
    { seq: 1, type: 'event', event: 'exited', body: { exitCode: 0.5 } },
  ];
  expect(protocolViolations([...log, ...malformed])).toEqual(
    malformed.map((message) => expect.stringContaining(JSON.stringify(message))),
  );
});

// The adapters share one service, since starting its threads takes longer than any of these tests.
const dataFolder = mkdtempSync(join(tmpdir(), 'zester-'));
const service = createService({ dataFolder, storesRuns: false, storesSettings: false });
afterAll(async () => {
  await service.close();
  rmSync(dataFolder, { recursive: true });
});

/** Starts an adapter in this process. When the test ends, its messages are added to `log`. */
function startAdapter(itsService = service) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const served = new Adapter(itsService).serve(input, output);
  const editor = new Editor(output, input);
  onTestFinished(async () => {
    input.end();
    await served;
    log.push(...editor.messages);
  });
  return { editor, input, served };
}

describe.each(SUITES)('an assembly test on the $cpu', ({ source, counter, total, code }) => {
  const line = (mark: string) => lineOf(source, `; ${mark}`);

  it('answers each request', async () => {
    const path = join(temporaryFolder({ 'suite.asm': mended(source) }), 'suite.asm');
    const { editor } = startAdapter();
    const count = async () => Number(/\((\d+)\)/.exec(await editor.value(counter))![1]);
    await editor.open({ program: path, test: 'counts', stopOnEntry: true });
    await editor.ask('setExceptionBreakpoints', { filters: ['failure'] });
    expect(await editor.move('configurationDone')).toMatchObject({ reason: 'entry', threadId: 1 });
    expect((await editor.ask('threads')).threads).toEqual([{ id: 1, name: 'sums › counts' }]);
    expect((await editor.frames())[0]).toMatchObject({ source: { path }, line: line('first'), column: 1 });

    // Steps go both ways, and a macro is a frame once it is entered.
    expect(await editor.lineAfter('next')).toBe(line('call 1'));
    expect(await editor.lineAfter('next')).toBe(line('call 2'));
    expect(await count()).toBe(1);
    expect(await editor.lineAfter('stepBack')).toBe(line('call 1'));
    expect(await count()).toBe(0);
    await editor.breakAt(path, { line: line('use') });
    await editor.move('continue');
    await editor.breakAt(path);
    const callers = [`bump suite.asm:${line('use')}`, `counts suite.asm:${line('call 1')}`];
    expect(await editor.stack()).toEqual(callers);
    await editor.move('stepIn');
    expect(await editor.stack()).toEqual([`addOne (macro) suite.asm:${line('add')}`, ...callers]);
    expect(await editor.ask('stackTrace', { startFrame: 1, levels: 1 })).toMatchObject({
      stackFrames: [{ name: 'bump' }],
      totalFrames: 3,
    });
    expect(await editor.lineAfter('next', { granularity: 'instruction' })).toBe(line('store'));
    expect(await editor.lineAfter('stepOut')).toBe(line('return'));
    expect(await editor.lineAfter('restartFrame', { frameId: (await editor.frames())[0].id })).toBe(
      line('use'),
    );
    expect(await count()).toBe(0);

    // A line with no code moves down, and a condition holds in both directions.
    const [moved, broken] = await editor.breakAt(
      path,
      { line: line('no code'), condition: `${counter} != 1` },
      { line: line('add'), condition: 'nonsense' },
    );
    expect(moved).toMatchObject({ verified: true, line: line('return') });
    expect(broken).toMatchObject({ verified: false, message: expect.stringContaining('nonsense') });
    expect(await editor.move('continue')).toMatchObject({
      reason: 'breakpoint',
      hitBreakpointIds: [moved.id],
    });
    expect(await count()).toBe(2);
    await editor.move('continue');
    expect(await count()).toBe(3);
    await editor.move('reverseContinue');
    expect(await count()).toBe(2);

    const registers = await editor.scope('Registers');
    const flags = await editor.scope('Flags');
    const variables = await editor.scope('Variables');
    const pc = (await editor.frames())[0].instructionPointerReference!;
    expect(registers.named.pc.memoryReference).toBe(pc);
    expect(flags.named['Z (zero)']).toMatchObject({ value: '0', evaluateName: 'zf' });
    expect(variables.named.total).toMatchObject({ value: '$0002 (2)', evaluateName: 'word[total]' });
    expect(
      Object.values((await editor.expand(variables.named.total, { start: 1, count: 1 })).named),
    ).toMatchObject([{ name: '[1]', value: `$0${total[1]} (${total[1]})` }]);
    expect((await editor.scope('Machine')).named.vram.memoryReference).toBe('vram:0x0000');
    expect(await editor.value('total')).toMatch(/^\$0002 \(2\) at \$[\dA-F]+$/);
    expect(await editor.value(`word[total] * 8 + 1`)).toBe('$11 (17)');
    const { memoryReference } = variables.named.total;
    expect(await editor.ask('readMemory', { memoryReference, count: 2 })).toEqual({
      address: memoryReference,
      data: Buffer.from(total).toString('base64'),
      unreadableBytes: 0,
    });

    const listing = { memoryReference: pc, instructionOffset: -2, instructionCount: 3 };
    const { instructions } = await editor.ask('disassemble', listing);
    expect(instructions).toMatchObject([
      { instruction: code.add, symbol: 'bump', line: line('add'), location: { path } },
      { line: line('store') },
      { address: pc, instructionBytes: code.returnBytes },
    ]);
    const atZero = await editor.ask('disassemble', {
      memoryReference: '0x0',
      instructionOffset: -1,
      instructionCount: 2,
    });
    expect(atZero.instructions).toMatchObject([{ presentationHint: 'invalid' }, { address: '0x0000' }]);

    // "Who wrote this?" takes a variable, a flag, a register or an expression.
    const name = { variablesReference: variables.variablesReference, name: 'total' };
    const watch = await editor.ask('dataBreakpointInfo', name);
    expect((await editor.ask('dataBreakpointInfo', { name: counter })).dataId).toBeNull();
    expect(await editor.move('whoWrote', name)).toMatchObject({ reason: 'goto' });
    expect((await editor.frames())[0].line).toBe(line('store'));
    expect(editor.printed).toMatch(`at suite.asm:${line('store')}`);
    await expect(editor.ask('variables', name)).rejects.toThrow('no variablesReference');
    expect(await editor.lineAfter('whoWrote', { expression: counter })).toBe(line('add'));
    expect(await count()).toBe(1);
    expect(await editor.lineAfter('whoWrote', { expression: 'word[total]' })).toBe(line('store'));
    expect(await editor.ask('whoWrote', { expression: '[total + 2]' })).toEqual({
      found: false,
      message: 'Nothing has written [total + 2] since the test began.',
    });

    await editor.breakAt(path);
    expect(await editor.move('reverseContinue')).toMatchObject({ reason: 'entry' });
    expect((await editor.frames())[0].line).toBe(line('first'));
    const kinds = [
      ['setFunctionBreakpoints', { name: 'bump' }, 'function breakpoint', 'add'],
      ['setDataBreakpoints', { dataId: watch.dataId, condition: 'value == 2' }, 'data breakpoint', 'store'],
      ['setInstructionBreakpoints', { instructionReference: pc }, 'instruction breakpoint', 'return'],
    ] as const;
    for (const [command, breakpoint, reason, mark] of kinds) {
      const [{ id }] = (await editor.ask(command, { breakpoints: [breakpoint] })).breakpoints;
      expect(await editor.move('continue')).toMatchObject({ reason, hitBreakpointIds: [id] });
      expect((await editor.frames())[0].line).toBe(line(mark));
      await editor.ask(command, { breakpoints: [] });
    }
    expect(await count()).toBe(2);

    // The library's sources are real files. One that is gone from the disk comes from the build.
    const { sources } = await editor.ask('loadedSources');
    const library = sources.find(({ name }: { name: string }) => name === 'zest.asm');
    expect(readFileSync(library.path, 'utf8')).toContain('zest');
    rmSync(path);
    const [{ source: gone }] = await editor.frames();
    expect(gone).toEqual({ name: 'suite.asm', sourceReference: expect.any(Number) });
    expect((await editor.ask('source', gone)).content).toContain('; first');

    await editor.move('reverseContinue');
    await editor.ask('setBreakpoints', {
      source: gone,
      breakpoints: [{ line: line('return'), logMessage: `now {${counter}:d}` }],
    });
    editor.printed = '';
    expect(await editor.move('continue')).toMatchObject({ reason: 'end' });
    expect(editor.printed).toMatch(/^now 1\nnow 2\nnow 3\nPassed: sums › counts \(\d+ cycles\)\n$/);
    expect(await editor.stack()).toEqual([`counts suite.asm:${line('last')}`]);
    await editor.ask('pause');
    await expect(editor.ask('exceptionInfo')).rejects.toThrow('not stopped on a failure');
    expect(await editor.finish()).toBe(0);
    await expect(editor.ask('next')).rejects.toThrow('has ended');
    await editor.ask('disconnect');
  });

  it('stops a failed test on its first suspect, then on its assertion', async () => {
    const folder = temporaryFolder({ 'suite.asm': source });
    const { editor } = startAdapter();
    await editor.open({ program: 'suite.asm', cwd: folder });
    // A breakpoint on the very first instruction counts.
    await editor.breakAt(join(folder, 'suite.asm'), { line: line('start of failure') });
    expect(await editor.move('configurationDone')).toMatchObject({ reason: 'breakpoint' });

    const stop = await editor.move('continue');
    expect(stop.reason).toBe('exception');
    expect(stop.text).toMatch(/expected \$0*8 \(8\), actual \$0*2 \(2\)\nFirst suspect: sub/);
    expect((await editor.frames())[0].line).toBe(line('bug'));
    expect(await editor.ask('exceptionInfo')).toEqual({
      exceptionId: 'assertion',
      breakMode: 'always',
      description: stop.text,
    });
    expect(await editor.lineAfter('continue')).toBe(line('assertion'));

    // With the filter off, a failed test runs to its end, and still exits with 1.
    await editor.move('stepBack');
    await editor.ask('setExceptionBreakpoints', { filters: [] });
    expect(await editor.move('continue')).toMatchObject({ reason: 'end' });
    await editor.ask('setExceptionBreakpoints', { filters: ['failure'] });
    expect(await editor.finish()).toBe(1);
  });
});

describe('a game', () => {
  it('is played with an input file, and can be paused on its way to a breakpoint', async () => {
    const folder = temporaryFolder({ 'walker.asm': WALKER, 'walk.input': '10\n2 button1\n30 right\n' });
    const path = pathToFileURL(join(folder, 'walker.asm')).href;
    const { editor } = startAdapter();
    const launch = {
      program: 'walker.asm',
      input: 'walk.input',
      frames: 120,
      cwd: folder,
      stopOnEntry: true,
    };
    await editor.open(launch, { pathFormat: 'uri', linesStartAt1: false });
    await editor.move('configurationDone');
    const line = lineOf(WALKER, 'jp playStep') - 1;
    await editor.breakAt(path, { line, condition: '[playerX] == 30' }, { line, logMessage: '{[playerX]:d}' });
    editor.printed = '';
    await editor.move('continue');
    expect((await editor.frames())[0]).toMatchObject({ name: 'walk', source: { path }, line });
    expect(editor.printed).toBe(Array.from({ length: 29 }, (_, index) => `${index + 1}\n`).join(''));

    // The pause is taken in before the first stretch can end, since that needs an answer from another thread.
    const [paused] = await Promise.all([editor.move('continue'), editor.ask('pause')]);
    expect(paused.reason).toBe('pause');
    expect(Number((await editor.scope('Machine')).named.frame.value)).toBeLessThan(119);
    expect(await editor.move('reverseContinue')).toMatchObject({ reason: 'breakpoint' });

    const { dataId } = await editor.ask('dataBreakpointInfo', { name: 'port:0x7F', asAddress: true });
    await editor.ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
    expect(await editor.lineAfter('continue')).toBe(lineOf(WALKER, 'out ($7f), a') - 1);
    expect(await editor.ask('readMemory', { memoryReference: '0xFFFF', count: 3 })).toMatchObject({
      unreadableBytes: 2,
    });
    const long = { memoryReference: '0x1000', instructionOffset: -600, instructionCount: 1200 };
    const addresses = (await editor.ask('disassemble', long)).instructions.map(({ address }) =>
      Number(address),
    );
    expect([addresses[600], new Set(addresses).size]).toEqual([0x1000, 1200]);
    await Promise.all([once(editor, 'terminated'), editor.ask('terminate')]);
  });

  sdccTest('in C has its lines, locals and typed variables', async ({ sdcc }) => {
    const { folder, text } = sdcc();
    const line = (code: string) => lineOf(text('src/tiny-game.c'), code);
    const { editor } = startAdapter();
    await editor.open({ program: join(folder, 'game.ihx'), frames: 2 });
    await editor.breakAt(join(folder, 'src/tiny-game.c'), { line: line('calls++') });
    await editor.move('configurationDone');
    expect((await editor.stack()).slice(0, 2)).toEqual([
      `tiny_game.add tiny-game.c:${line('calls++')}`,
      `main tiny-game.c:${line('score = add(')}`,
    ]);
    expect((await editor.scope('Locals')).named.sum.value).toBe('320');
    expect(await editor.value('sum')).toBe('320');
    expect(await editor.value('actors[1].x')).toBe('-5');
    expect((await editor.scope('Variables')).named.actors.value).toContain('x: -5');
    for (const name of ['actors[1].y', '[actors[1].y]'])
      expect((await editor.ask('dataBreakpointInfo', { name })).description).toBe(`${name} (2 bytes)`);
    expect(await editor.lineAfter('next')).toBe(line('for (char i'));
    expect(await editor.lineAfter('whoWrote', { expression: 'actors[1].x' })).toBe(line('actors[1].x = -5'));
  });
});

describe('bad requests', () => {
  it('get error responses, and the session goes on', async () => {
    const twins = mended(SUITES[0].source).replace('it "adds"', 'it "counts"');
    const cwd = temporaryFolder({ 'suite.asm': twins, 'broken.asm': ' ld a, {_b}\n' });
    const { editor } = startAdapter();
    const refuses = (command: string, args: object, message: string | RegExp) =>
      expect(editor.ask(command, args)).rejects.toThrow(message);
    await refuses('launch', { program: 'suite.asm' }, 'Send initialize');
    await refuses('initialize', { linesStartAt1: 'yes' }, 'linesStartAt1');
    await editor.ask('initialize');
    await refuses('stackTrace', {}, 'Launch a program before');
    for (const command of ['attach', 'setVariable', 'constructor'])
      await refuses(command, {}, 'no request called');
    await refuses('launch', { program: 7 }, /expected string.*program/s);
    await refuses('launch', { cwd, program: 'missing.asm' }, 'missing.asm');
    await refuses('launch', { cwd, program: 'broken.asm' }, /\w/);
    expect(editor.printed).toMatch(/broken\.asm:1[^]*ld a, \{_b\}/);
    await refuses('launch', { cwd, program: 'suite.asm', test: '{_x}' }, 'No test has the id or name "{_x}"');
    const ambiguous = await editor.ask('launch', { cwd, program: 'suite.asm', test: 'counts' }).catch(String);
    const [test] = /[\da-f]{8}-2/.exec(ambiguous)!;

    await editor.ask('launch', { cwd, program: 'suite.asm', test, stopOnEntry: true });
    await refuses('next', {}, 'configurationDone');
    await editor.move('configurationDone');
    const [{ id: frameId, line }] = await editor.frames();
    expect(line).toBe(lineOf(twins, '; start of failure'));
    await editor.move('next');
    await refuses('scopes', { frameId }, 'no frame');
    await refuses('launch', { cwd, program: 'suite.asm' }, 'launched already');
    await refuses('configurationDone', {}, 'started already');
    await refuses('next', { threadId: 2 }, 'threadId');
    await refuses('evaluate', { expression: '1 +' }, /^(?!Zester failed)/);
    await refuses('readMemory', { memoryReference: 'here', count: 1 }, 'not a memory reference');
    await refuses('readMemory', { memoryReference: 'disk:0x0', count: 1 }, 'no memory called');
    await refuses('disassemble', { memoryReference: '0x10000', instructionCount: 1 }, 'outside');
    await refuses('source', { sourceReference: 999 }, 'not part of this build');
    await refuses('whoWrote', {}, 'or an expression');
    expect([
      ...(await editor.breakAt(join(cwd, 'broken.asm'), { line: 1 })),
      ...(await editor.breakAt(join(cwd, 'suite.asm'), { line: 0 }, { line, hitCondition: '2' })),
      ...(await editor.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'total' }] })).breakpoints,
    ]).toMatchObject(Array(4).fill({ verified: false, message: expect.any(String) }));
    expect(await editor.move('continue')).toMatchObject({ reason: 'end' });
  });

  it('end the session if they are not JSON', async () => {
    const { input, served } = startAdapter();
    input.write('Content-Length: 3\r\n\r\n{"a');
    expect(await served).toContain('JSON');
  });
});

describe('a launch', () => {
  it('stops a failed test by its diagnosis if it is paused before there are suspects', async () => {
    const cwd = temporaryFolder({ 'suite.asm': SUITES[0].source });
    const { editor } = startAdapter({
      ...service,
      onEvent: (listener) =>
        service.onEvent((message) => message.name !== 'run.suspects' && listener(message)),
    });
    await editor.open({ cwd, program: 'suite.asm' });
    const [stop] = await Promise.all([editor.move('configurationDone'), editor.ask('pause')]);
    expect(stop).toMatchObject({ reason: 'exception', text: expect.stringContaining('sub b: last wrote A') });
  });

  it('can be ended while its build command hangs', async () => {
    const command = `"${process.execPath}" -e "console.log('started'); setInterval(() => {}, 1000)"`;
    const folder = temporaryFolder({
      'zester.json': JSON.stringify({ build: { command, rom: 'game.sms' } }),
    });
    const { editor, served } = startAdapter();
    await editor.ask('initialize');
    const launch = editor.ask('launch', { program: folder }).catch(String);
    await expect.poll(() => editor.printed).toContain('started');
    await editor.ask('disconnect');
    expect(await launch).toContain('cancelled');
    expect(await served).toBeUndefined();
  });
});

describe('zester dap', () => {
  it('debugs a game test, writes only the protocol, stores nothing, and ends with its input', async () => {
    const script = `import { writeSync } from 'node:fs';
import { expect, it, load } from 'zester';
const game = load('walker.asm');
it('walks', () => {
  console.log('from the console');
  writeSync(1, 'from descriptor 1');
  game.frames(10);
  game.press('button1');
  game.hold('right', 3);
  expect(game.byte('playerX')).toBe(3);
});`;
    const cwd = temporaryFolder({ 'walker.asm': WALKER, 'game.test.ts': script });
    const userData = temporaryFolder();
    const env = { ...process.env, ZESTER_DATA_DIR: userData };
    const child = spawn(process.execPath, [join(PROJECT, 'src/main/cli/main.ts'), 'dap'], { cwd, env });
    onTestFinished(() => void child.kill());
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    const editor = new Editor(child.stdout, child.stdin);

    await editor.open({ program: 'game.test.ts', test: 'walks' });
    expect(editor.printed).toContain('from the console');
    expect(await editor.breakAt(join(cwd, 'game.test.ts'), { line: 9 })).toMatchObject([{ verified: false }]);
    await editor.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'walk' }] });
    await editor.move('configurationDone');
    const stack = await editor.stack();
    expect([stack[0], stack.at(-1)]).toEqual([
      `walk walker.asm:${lineOf(WALKER, 'ld hl, playerX')}`,
      'walks game.test.ts:9',
    ]);

    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    log.push(...editor.messages);
    expect(errors).toBe('from descriptor 1');
    expect(readdirSync(userData)).toEqual([]);
  });
});
