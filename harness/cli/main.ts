#!/usr/bin/env node
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../base/wording';
import { hidePasswords } from '../http/url-login';
import { build } from './build';
import { chaos } from './chaos';
import { check } from './check';
import { addConfigFlags } from './config/with-config';
import { refuseConvertedPaths } from './converted-paths';
import { init } from './init';
import { Interrupted } from './pool/with-pool';
import { serve } from './serve';
import { COULD_NOT_RUN, plain } from './terminal';

const COMMANDS = [init, build, check, chaos, serve];

/** An error may quote any argument: a URL that is broken, or one in the place of a folder. */
const withoutPasswords = (text: string) =>
  hidePasswords(text, ...process.argv.slice(2).map((argument) => argument.replace(/^--[\w-]+=/, '')));

async function main(): Promise<void> {
  const program = new Command('swoff')
    .description('Make a web app work offline, and prove that it does.')
    .version(version)
    .showHelpAfterError('Add --help to see what is allowed.')
    // A misspelt --header=… would be quoted with its secret.
    .configureOutput({
      outputError: (text, write) => write(withoutPasswords(text).replace(/(unknown option '[^=']*)=[^]*'/, "$1'")),
    })
    .exitOverride();
  for (const define of COMMANDS) define(program);
  for (const command of program.commands) if (command.name() !== 'init') addConfigFlags(command);
  refuseConvertedPaths(process.argv);
  await program.parseAsync();
}

// A reader that has seen enough, such as head, closes the pipe. The exit code still counts.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

function report(error: unknown): void {
  if (error instanceof Interrupted) return void (process.exitCode = 128 + constants.signals[error.signal]);
  if (!(error instanceof CommanderError)) console.error(`Error: ${plain(withoutPasswords(messageOf(error)))}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}

/** A config may have left a timer or a connection open, which would keep the process alive. */
function exitWhenWritten(): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

void main().catch(report).then(exitWhenWritten);
