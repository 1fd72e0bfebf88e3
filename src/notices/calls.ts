import { includes } from '../support/values';

export function isRead({ method }: { readonly method: string }): boolean {
  return includes(['GET', 'HEAD', 'JSONP'], method);
}
