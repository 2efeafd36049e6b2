// What marks data as a project. It stands apart from the schema, which the page loads only to read one.
import type { Project } from '../core/project';

export const FORMAT = 'tickscope';
export const VERSION = 1;

export const stamped = (project: Project) => ({ format: FORMAT, version: VERSION, ...project });
