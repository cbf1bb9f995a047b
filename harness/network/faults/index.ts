import { cut } from './cut';
import { delay } from './delay';
import { hang } from './hang';
import { html } from './html';
import { loseResponse } from './lose-response';
import { redirect } from './redirect';
import { reset } from './reset';
import { stall } from './stall';
import { status } from './status';

export const FAULT_KINDS = { reset, hang, delay, stall, cut, status, html, redirect, 'lose-response': loseResponse };
