import { ParseCache } from './wla/parse-cache.ts';

/** What may be kept from one build to the next. It never changes a result: files are compared on each build. */
export class AssemblerCache {
  readonly wla = new ParseCache();
}
